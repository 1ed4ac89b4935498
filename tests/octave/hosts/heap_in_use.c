/* The bytes that glibc's allocator has handed out and not had back, as a MEX function. */
#include <malloc.h>
#include <mex.h>

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    (void)nlhs, (void)nrhs, (void)prhs;
    const struct mallinfo2 heap = mallinfo2();
    plhs[0] = mxCreateDoubleScalar((double)(heap.uordblks + heap.hblkhd));
}
