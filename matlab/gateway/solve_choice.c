/* The options that bear on the choice of model. The library checks them too, but not in the caller's terms. */
#include "solve.h"

#include <math.h>

/* The library's limits. */
static const double MOST_TOLERANCE = 0.5;
static const double MOST_FALSE_ALARM = 0.5;

double read_tolerance(const mxArray *given) {
    const double share = read_number(given, "'Tolerance'");
    if (!(share >= 0 && share <= MOST_TOLERANCE))
        refuse("invalidOption", "'Tolerance' is %g: it must be a share of a line's rms from 0 to %g, as 0.1 for 10%%",
               share, MOST_TOLERANCE);
    return share;
}

/* The library would take 0 for its default, which is not what a caller who writes it means. */
double read_false_alarm(const mxArray *given) {
    const double chance = read_number(given, "'FalseAlarm'");
    if (!(chance > 0 && chance <= MOST_FALSE_ALARM))
        refuse("invalidOption", "'FalseAlarm' is %g: it must be a chance above 0 and at most %g", chance,
               MOST_FALSE_ALARM);
    return chance;
}

/* Returns 0 for all. `n_nodes` counts the multiplicities that were given. */
uint32_t read_max_lines(const mxArray *given, size_t n_nodes) {
    const double most = read_number(given, "'MaxLines'");
    if (!(most >= 1 && most == floor(most)))
        refuse("invalidOption", "'MaxLines' is %g: it must be a whole number from 1, or Inf for all", most);
    if (most < (double)n_nodes)
        refuse("invalidOption", "'MaxLines' is %g, but %d multiplicities are given: drop one of the two", most,
               (int)n_nodes);
    return most > UINT32_MAX ? 0 : (uint32_t)most;
}

/* A probe far out of range is a mistake of units, and is not folded back. */
complex_vector read_probes(const mxArray *given, const time_grid *grid, bool real) {
    const double *frequencies = read_real_vector(given, "'Probe'");
    const size_t count = mxGetNumberOfElements(given);
    const double least = real ? 0 : -grid->rate;
    const double most = real ? grid->rate / 2 : grid->rate;
    /* A rate that was found from rounded times may fall short of the nominal one, though by less than a bin. */
    const double slack = grid->places ? grid->rate / (double)grid->n_points : 0;
    for (size_t index = 0; index < count; index++)
        if (!(frequencies[index] >= least - slack && frequencies[index] <= most + slack))
            refuse("invalidOption", "'Probe' is %g at index %d: at a sample rate of %g it must lie in [%g %g]",
                   frequencies[index], (int)index + 1, grid->rate, least, most);
    return steady_nodes(frequencies, count, grid);
}
