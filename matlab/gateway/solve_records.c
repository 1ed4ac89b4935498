/* The caller's samples and weights, arranged as records of channels on the grid of times. */
#include "solve.h"

#include <math.h>
#include <string.h>

samples read_samples(const mxArray *array) {
    bool is_complex = mxIsComplex(array); /* Asked first: a conversion may drop imaginary parts that are all zero. */
    array = double_array(array, "the samples");
    size_t count = mxGetNumberOfElements(array), rows = mxGetM(array);
    if (is_vector(array)) return (samples){array, count, 1, 1, is_complex};
    if (is_matrix(array)) return (samples){array, rows, count / rows, 1, is_complex};
    if (mxGetNumberOfDimensions(array) > 3)
        refuse("invalidArgument", "the samples must be a vector, a matrix, or pages of channels");
    size_t columns = (size_t)mxGetDimensions(array)[1];
    return (samples){array, rows, columns, count / rows / columns, is_complex};
}

/* The weights of all samples, or of the first column or page, which the others then share. */
static const double *read_weights(const mxArray *given, samples samples, size_t *count) {
    static const char name[] = "'Weights'";
    const mxArray *array = as_real(double_array(mxIsLogical(given) ? apply("double", given) : given, name));
    if (!array) refuse("invalidArgument", "%s must be real, not complex", name);
    *count = mxGetNumberOfElements(array);
    const size_t page = samples.n_rows * samples.n_columns;
    bool fits = is_vector(array) ? *count == samples.n_rows
                : is_matrix(array)
                    ? mxGetM(array) == samples.n_rows && *count == page
                    : mxGetM(array) == samples.n_rows && (size_t)mxGetDimensions(array)[1] == samples.n_columns &&
                          *count == page * samples.n_pages;
    if (!fits)
        refuse("invalidOption", "%s has %d values in %d row%s: it must have the size of the samples, or a value for "
                                "each of their %d rows", name, (int)*count, (int)mxGetM(array),
               mxGetM(array) == 1 ? "" : "s", (int)samples.n_rows);
    return mxGetData(array);
}

/* `count` values of `size` bytes, over and over until `total` rows have one, and zero where a row is absent. */
static const void *on_grid(const void *values, size_t count, size_t size, size_t total, const time_grid *grid) {
    if (count == total && grid->n_points == grid->n_rows) return values;
    char *spread = allocate(total / grid->n_rows * grid->n_points, size);
    for (size_t index = 0; index < total; index++)
        memcpy(spread + point_of_row(grid, index) * size, (const char *)values + index % count * size, size);
    return spread;
}

records lay_out(samples samples, const settings *settings) {
    const time_grid *grid = &settings->grid;
    const size_t n_columns = samples.n_columns * samples.n_pages, total = samples.n_rows * n_columns;
    if (samples.n_pages > 1 && !settings->has_channels)
        refuse("invalidArgument", "the samples must be a vector, or a matrix with a record in each column: pages need "
                                  "'Channels', true");
    if (grid->n_points > DH_MAX_SAMPLES / n_columns)
        refuse("limitExceeded", "%d columns on a grid of %d times are too many samples: the limit is %d",
               (int)n_columns, (int)grid->n_points, DH_MAX_SAMPLES);
    const mxArray *array = settings->real ? as_real(samples.array) : samples.array;
    if (!array) refuse("invalidOption", "'Real' is true, but the samples are complex: pass real(x)");

    static const double even = 1;
    size_t n_weights = 1;
    const double *weights = grid->n_points > grid->n_rows ? &even : NULL;
    if (settings->weights) weights = read_weights(settings->weights, samples, &n_weights);
    const size_t n_channels = settings->has_channels ? samples.n_columns : 1;
    return (records){
        .values = settings->real ? on_grid(mxGetData(array), total, sizeof(double), total, grid)
                                 : on_grid(complex_values(array), total, sizeof(dh_complex), total, grid),
        .weights = weights ? on_grid(weights, n_weights, sizeof *weights, total, grid) : NULL,
        .n_channels = n_channels,
        .count = n_columns / n_channels,
    };
}

size_t count_missing(const records *records, const settings *settings, size_t record) {
    const size_t length = settings->grid.n_points * records->n_channels, width = settings->real ? 1 : 2;
    size_t count = 0;
    for (size_t index = record * length; index < (record + 1) * length; index++) {
        const double *parts = (const double *)records->values + index * width;
        count += (records->weights && records->weights[index] == 0) || isnan(parts[0]) || isnan(parts[width - 1]);
    }
    return count;
}
