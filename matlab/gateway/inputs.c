/* Numeric arguments, of any class and storage, as C arrays. */
#include "gateway.h"

#include <math.h>
#include <string.h>

const mxArray *apply(const char *function, const mxArray *array) {
    mxArray *input = (mxArray *)array, *output = NULL;
    call_host(function, 1, &input, &output);
    return output;
}

/* Octave 7 leaks the dimensions of a complex array if they are asked for before its data. */
bool is_matrix(const mxArray *array) {
    (void)mxGetData(array);
    return mxGetNumberOfDimensions(array) == 2;
}

bool is_vector(const mxArray *array) {
    size_t count = mxGetNumberOfElements(array), rows = mxGetM(array);
    return count == 0 || rows == count || (rows == 1 && is_matrix(array));
}

/* The same array in full storage and double precision. */
const mxArray *double_array(const mxArray *array, const char *name) {
    if (!array) refuse("invalidArgument", "%s must not be empty", name);
    if (!mxIsNumeric(array)) refuse("invalidArgument", "%s must be numeric, not %s", name, mxGetClassName(array));
    if (mxGetNumberOfElements(array) > DH_MAX_SAMPLES)
        refuse("limitExceeded", "too many elements in %s: the limit is %d", name, DH_MAX_SAMPLES);
    if (mxIsSparse(array)) array = apply("full", array);
    return mxIsDouble(array) ? array : apply("double", array);
}

static const mxArray *double_vector(const mxArray *array, const char *name) {
    array = double_array(array, name);
    if (!is_vector(array)) refuse("invalidArgument", "%s must be a row or a column, not a matrix", name);
    return array;
}

/* NULL if an imaginary part is not zero. */
const mxArray *as_real(const mxArray *doubles) {
    if (!mxIsComplex(doubles)) return doubles;
    return are_real(complex_values(doubles), mxGetNumberOfElements(doubles)) ? apply("real", doubles) : NULL;
}

const double *read_real_vector(const mxArray *array, const char *name) {
    array = as_real(double_vector(array, name));
    if (!array) refuse("invalidArgument", "%s must be real, not complex", name);
    return mxGetData(array);
}

const dh_complex *complex_values(const mxArray *doubles) {
#if MX_HAS_INTERLEAVED_COMPLEX
    if (mxIsComplex(doubles)) return (const dh_complex *)mxGetComplexDoubles(doubles);
    const double *imaginary = NULL;
#else
    const double *imaginary = mxIsComplex(doubles) ? mxGetPi(doubles) : NULL;
#endif
    const double *real = mxGetData(doubles);
    size_t count = mxGetNumberOfElements(doubles);
    dh_complex *values = allocate(count, sizeof *values);
    for (size_t index = 0; index < count; index++)
        values[index] = (dh_complex){real[index], imaginary ? imaginary[index] : 0};
    return values;
}

complex_vector read_complex_vector(const mxArray *array, const char *name) {
    array = double_vector(array, name);
    return (complex_vector){complex_values(array), mxGetNumberOfElements(array)};
}

double read_number(const mxArray *array, const char *name) {
    const double *values = read_real_vector(array, name);
    if (mxGetNumberOfElements(array) != 1) refuse("invalidArgument", "%s must be one number", name);
    return values[0];
}

bool read_flag(const mxArray *array, const char *name) {
    double flag = mxIsLogicalScalar(array) ? mxIsLogicalScalarTrue(array) : read_number(array, name);
    if (flag != 0 && flag != 1) refuse("invalidOption", "%s is %g: it must be true or false", name, flag);
    return flag == 1;
}

static bool is_whole(double value) { return isfinite(value) && value >= 0 && value == floor(value); }

/* A number of samples, or a step between them. */
size_t read_count(const mxArray *array, const char *name) {
    double value = read_number(array, name);
    if (!is_whole(value)) refuse("invalidArgument", "%s is %g: it must be a whole number, not negative", name, value);
    if (value > DH_MAX_SAMPLES) refuse("limitExceeded", "%s is %g: the limit is %d", name, value, DH_MAX_SAMPLES);
    return (size_t)value;
}

const uint32_t *read_multiplicities(const mxArray *array, size_t *n_nodes) {
    const double *values = read_real_vector(array, "the multiplicities");
    *n_nodes = mxGetNumberOfElements(array);
    uint32_t *multiplicities = allocate(*n_nodes, sizeof *multiplicities);
    for (size_t index = 0; index < *n_nodes; index++) {
        if (!is_whole(values[index]) || values[index] > UINT32_MAX)
            refuse("invalidMultiplicity", "the multiplicity at index %d is %g: each must be a small positive integer",
                   (int)index + 1, values[index]);
        multiplicities[index] = (uint32_t)values[index];
    }
    return multiplicities;
}

/* The coefficients are a cell with a vector for each node, or a vector with a number for each. */
model read_model(const mxArray *nodes, const mxArray *coefficients) {
    static const char name[] = "the coefficients";
    complex_vector points = read_complex_vector(nodes, "the nodes");
    if (mxGetNumberOfElements(coefficients) != points.count)
        refuse("invalidArgument", "the coefficients must be a cell with a vector for each of the %d nodes",
               (int)points.count);
    uint32_t *multiplicities = allocate(points.count, sizeof *multiplicities);
    model result = {.nodes = points.values, .multiplicities = multiplicities, .n_nodes = points.count};
    if (!mxIsCell(coefficients)) {
        for (size_t node = 0; node < points.count; node++) multiplicities[node] = 1;
        result.coefficients = read_complex_vector(coefficients, name).values;
        return result;
    }

    complex_vector *groups = allocate(points.count, sizeof *groups);
    size_t total = 0;
    for (size_t node = 0; node < points.count; node++) {
        groups[node] = read_complex_vector(mxGetCell(coefficients, (mwIndex)node), name);
        multiplicities[node] = (uint32_t)groups[node].count;
        total += groups[node].count;
    }
    dh_complex *next = allocate(total, sizeof *next);
    result.coefficients = next;
    for (size_t node = 0; node < points.count; next += groups[node++].count)
        if (groups[node].count) memcpy(next, groups[node].values, groups[node].count * sizeof *next);
    return result;
}
