/* 'Times': the even grid behind a table whose missing rows are absent, and whose times may have been rounded.
 *
 * The shortest interval is a first guess at the step. It is too rough to count the steps in a long gap, so gaps are
 * counted from the shortest up, and each length counted sharpens the step for the next. */
#include "solve.h"

#include <float.h>
#include <math.h>

/* The steps by which any time may miss the grid: a hundredth of a cycle at the highest frequency. */
static const double SLACK = 0.02;
/* The coarsest last digit, in steps, that passes for rounding: 360 Hz in milliseconds. Times with a still coarser one
 * are taken at their word, on a finer grid. */
static const double COARSEST_DIGIT = 0.38;
/* Rounding moves a time by half its last digit, and the fitted grid moves a little too. */
static const double DIGITS_OFF = 0.75;
/* Rounded as above, one step is at most 1.5 times the shortest interval, and two are at least twice as long. */
static const double ONE_STEP = 1.75;
/* A grid with more points than this for each row comes of a stray time, and could fill the memory with nothing. */
static const double MOST_POINTS_PER_ROW = 1000;

typedef struct {
    const double *times;
    size_t count;
    /* The rounding of the largest time in its class of number. */
    double precision;
    /* The rows that end the shortest interval and the longest. */
    size_t shortest, longest;
} table;

static double interval(const table *table, size_t row) { return table->times[row] - table->times[row - 1]; }

static table read_table(const mxArray *given, size_t n_rows) {
    if (is_object(given, "datetime") || is_object(given, "duration"))
        refuse("invalidArgument", "'Times' must be numeric: pass seconds(t - t(1)), or days(t - t(1))");
    table table = {read_real_vector(given, "'Times'"), mxGetNumberOfElements(given), 0, 1, 1};
    if (table.count != n_rows)
        refuse("invalidOption", "'Times' has %d values: one for each of the %d rows is needed", (int)table.count,
               (int)n_rows);
    if (n_rows < 2) refuse("tooFewSamples", "one sample is too few: 'Times' needs two to give a step");
    for (size_t row = 0; row < n_rows; row++) {
        const double time = table.times[row];
        if (!isfinite(time))
            refuse("notFinite", "the time at index %d is not finite: drop that row from 'Times' and the samples",
                   (int)row + 1);
        table.precision = fmax(table.precision, fabs(time) * (mxIsSingle(given) ? FLT_EPSILON : DBL_EPSILON));
        if (row == 0) continue;
        if (interval(&table, row) == 0)
            refuse("invalidOption", "'Times' repeats %.15g, at index %d and index %d: average those rows, or give the "
                                    "times more digits", time, (int)row, (int)row + 1);
        if (interval(&table, row) < 0)
            refuse("invalidOption", "'Times' falls from %.15g to %.15g at index %d: sort the rows, so that it ascends",
                   table.times[row - 1], time, (int)row + 1);
        if (interval(&table, row) < interval(&table, table.shortest)) table.shortest = row;
        if (interval(&table, row) > interval(&table, table.longest)) table.longest = row;
    }
    return table;
}

/* The least-squares step, common to all runs of rows whose intervals are at most `reach` steps. Each run's places
 * count from its own start. Times are taken in units of the step so far, in which nothing overflows. */
static double sharpen(const table *table, double step, double reach, size_t *places) {
    double square = 0, product = 0;
    for (size_t first = 0, end; first < table->count; first = end) {
        double mean = 0;
        places[first] = 0;
        for (end = first + 1; end < table->count && interval(table, end) / step <= reach; end++) {
            const double steps = fmin(round(interval(table, end) / step), floor(reach));
            places[end] = places[end - 1] + (size_t)fmax(steps, 1);
            mean += (double)places[end];
        }
        mean /= (double)(end - first);
        for (size_t row = first; row < end; row++) {
            const double place = (double)places[row];
            square += (place - mean) * (place - mean);
            product += (place - mean) * ((table->times[row] - table->times[first]) / step - place);
        }
    }
    return step * (1 + product / square);
}

/* Rounding makes one step either of two lengths, which differ by the last digit. In steps; 0 if it is too coarse. */
static double last_digit(const table *table, double step, const size_t *places) {
    double least = INFINITY, most = 0;
    for (size_t row = 1; row < table->count; row++) {
        if (places[row] != places[row - 1] + 1) continue;
        least = fmin(least, interval(table, row) / step);
        most = fmax(most, interval(table, row) / step);
    }
    return most > least && most - least <= COARSEST_DIGIT ? most - least : 0;
}

/* Jitter spreads the intervals too, but not by whole digits. */
static bool is_rounded(const table *table, size_t row, double digit) {
    const size_t after = row + 1 < table->count ? row + 1 : row;
    return digit > 0 && fabs(remainder(interval(table, after) / digit, 1)) <= SLACK;
}

typedef struct {
    double step;
    /* In steps: how far the grid's start lies from the first time, and the largest miss of any time. */
    double shift, miss;
    /* The row that is furthest past what rounding explains, and by how much. The grid holds if that is negative. */
    size_t worst;
    double excess;
} fitted_grid;

static double miss_of(const table *table, const fitted_grid *grid, const size_t *places, size_t row) {
    return (table->times[row] - table->times[0]) / grid->step - (double)places[row] - grid->shift;
}

/* The grid on which the shortest interval is this many steps. */
static fitted_grid fit_grid(const table *table, double steps, size_t *places) {
    fitted_grid grid = {.step = interval(table, table->shortest) / steps, .excess = -INFINITY};
    for (double reach = ONE_STEP * steps;; reach *= 2) {
        const bool is_last = interval(table, table->longest) / grid.step <= reach;
        grid.step = sharpen(table, grid.step, reach, places);
        if (is_last) break;
    }
    double sum = 0;
    for (size_t row = 0; row < table->count; row++) sum += miss_of(table, &grid, places, row);
    grid.shift = sum / (double)table->count;
    const double digit = last_digit(table, grid.step, places);
    const double slack = SLACK + DIGITS_OFF * fmin(table->precision / grid.step, COARSEST_DIGIT);
    for (size_t row = 0; row < table->count; row++) {
        const double miss = fabs(miss_of(table, &grid, places, row));
        const double allowed = is_rounded(table, row, digit * grid.step) ? fmax(DIGITS_OFF * digit, slack) : slack;
        grid.miss = fmax(grid.miss, miss);
        if (miss - allowed > grid.excess) {
            grid.excess = miss - allowed;
            grid.worst = row;
        }
    }
    return grid;
}

/* 0.033, 0.067, 0.1 mean a rate of 30, not 30.00002. So a rate or a step within its doubt of a round number is taken
 * to be that, if numbers so round lie a hundred doubts apart. The doubt is relative. */
static double round_rate(double step, double doubt) {
    for (int digits = 1; digits <= DBL_DIG; digits++)
        for (int is_step = 0; is_step < 2; is_step++) {
            const double value = is_step ? step : 1 / step, place = floor(log10(value)) + 1 - digits;
            const double unit = pow(10, fabs(place));
            const double units = place < 0 ? value * unit : value / unit;
            const double rounded = place < 0 ? round(units) / unit : round(units) * unit;
            if (100 * doubt * units <= 1 && fabs(rounded / value - 1) <= doubt) return is_step ? 1 / rounded : rounded;
        }
    return 1 / step;
}

static void check_size(const table *table, double n_points) {
    if (n_points <= DH_MAX_SAMPLES && n_points <= MOST_POINTS_PER_ROW * (double)table->count) return;
    refuse("limitExceeded",
           "'Times' lies on no even grid within the limit of %d samples, and of %g for each row: its intervals run "
           "from %g, before index %d, to %g, before index %d", DH_MAX_SAMPLES, MOST_POINTS_PER_ROW,
           interval(table, table->shortest), (int)table->shortest + 1, interval(table, table->longest),
           (int)table->longest + 1);
}

time_grid read_times(const mxArray *given, size_t n_rows) {
    const table table = read_table(given, n_rows);
    const double span = table.times[n_rows - 1] - table.times[0], shortest = interval(&table, table.shortest);
    if (!(isfinite(span) && isnormal(shortest)))
        refuse("limitExceeded", "the intervals of 'Times' are past the range of doubles: change their unit");
    /* Rounding may have cut the shortest interval by a third. This only keeps the places from overflowing. */
    if (span / shortest > 2.0 * DH_MAX_SAMPLES) check_size(&table, span / shortest);

    size_t *places = allocate(n_rows, sizeof *places);
    const fitted_grid first = fit_grid(&table, 1, places);
    /* Periodic gaps may leave no two rows side by side. */
    const fitted_grid grid = first.excess <= 0 ? first : fit_grid(&table, 2, places);
    if (!(grid.excess <= 0))
        refuse("invalidOption", "'Times' lies on no even grid: the best has a step of %g, and misses the time at index "
                                "%d by more than rounding explains. Samples must be evenly spaced, though rows may be "
                                "absent", first.step, (int)first.worst + 1);
    const double n_steps = (double)places[n_rows - 1];
    check_size(&table, n_steps + 1);
    const double rate = round_rate(grid.step, grid.miss / n_steps + 2 * table.precision / span);
    return (time_grid){n_rows, places[n_rows - 1] + 1, places, table.times[0], rate};
}

size_t point_of_row(const time_grid *grid, size_t index) {
    return grid->places ? index / grid->n_rows * grid->n_points + grid->places[index % grid->n_rows] : index;
}

size_t row_of_point(const time_grid *grid, size_t index) {
    if (!grid->places) return index;
    size_t low = 0;
    for (size_t high = grid->n_rows - 1; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (grid->places[middle] < index % grid->n_points)
            low = middle + 1;
        else
            high = middle;
    }
    return index / grid->n_points * grid->n_rows + low;
}

complex_vector steady_nodes(const double *frequencies, size_t count, const time_grid *grid) {
    dh_complex *nodes = allocate(count, sizeof *nodes);
    for (size_t index = 0; index < count; index++) {
        const double angle = TWO_PI * remainder(frequencies[index] / grid->rate, 1);
        nodes[index] = (dh_complex){cos(angle), sin(angle)};
    }
    return (complex_vector){nodes, count};
}
