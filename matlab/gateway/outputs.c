/* C arrays as columns and struct fields. */
#include "gateway.h"

mxArray *real_column(const double *values, size_t count, double scale) {
    mxArray *column = mxCreateDoubleMatrix((mwSize)count, 1, mxREAL);
    double *target = mxGetData(column);
    for (size_t index = 0; index < count; index++) target[index] = scale * values[index];
    return column;
}

mxArray *count_column(const uint32_t *values, size_t count) {
    mxArray *column = mxCreateDoubleMatrix((mwSize)count, 1, mxREAL);
    double *target = mxGetData(column);
    for (size_t index = 0; index < count; index++) target[index] = values[index];
    return column;
}

bool are_real(const dh_complex *values, size_t count) {
    for (size_t index = 0; index < count; index++)
        if (values[index].im != 0) return false;
    return true;
}

/* Real if the values are. Some hosts would make it so and others not, and the class of a record chooses its model. */
mxArray *complex_matrix(const dh_complex *values, size_t rows, size_t columns) {
    size_t count = rows * columns;
    bool is_real = are_real(values, count);
    mxArray *matrix = mxCreateDoubleMatrix((mwSize)rows, (mwSize)columns, is_real ? mxREAL : mxCOMPLEX);
    if (is_real) {
        double *parts = mxGetData(matrix);
        for (size_t index = 0; index < count; index++) parts[index] = values[index].re;
        return matrix;
    }
#if MX_HAS_INTERLEAVED_COMPLEX
    mxComplexDouble *target = mxGetComplexDoubles(matrix);
    for (size_t index = 0; index < count; index++)
        target[index] = (mxComplexDouble){values[index].re, values[index].im};
#else
    double *real = mxGetPr(matrix), *imaginary = mxGetPi(matrix);
    for (size_t index = 0; index < count; index++) {
        real[index] = values[index].re;
        imaginary[index] = values[index].im;
    }
#endif
    return matrix;
}

mxArray *complex_column(const dh_complex *values, size_t count) { return complex_matrix(values, count, 1); }

mxArray *new_struct(void) { return mxCreateStructMatrix(1, 1, 0, NULL); }

void add_field(mxArray *structure, const char *name, mxArray *value) {
    mxSetFieldByNumber(structure, 0, mxAddField(structure, name), value);
}

void add_number(mxArray *structure, const char *name, double value) {
    add_field(structure, name, mxCreateDoubleScalar(value));
}
