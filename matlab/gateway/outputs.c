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

mxArray *complex_matrix(const dh_complex *values, size_t rows, size_t columns) {
    mxArray *matrix = mxCreateDoubleMatrix((mwSize)rows, (mwSize)columns, mxCOMPLEX);
    size_t count = rows * columns;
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
