/* seconds = solve_from_c(x, D): the time of one solve in C, with nothing of Octave's inside it. */
#define _POSIX_C_SOURCE 200809L
#include <decimated_homotopy.h>
#include <mex.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* x is real, or holds the real and imaginary parts in two rows. D is of class uint32. */
void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    if (nlhs != 1 || nrhs != 2) mexErrMsgTxt("use seconds = solve_from_c(x, D)");
    const void *samples = mxGetData(prhs[0]);
    const uint32_t *multiplicities = mxGetData(prhs[1]);
    size_t n_samples = mxGetN(prhs[0]), n_nodes = mxGetNumberOfElements(prhs[1]);
    int real = mxGetM(prhs[0]) == 1;
    dh_solution *fit;
    double start = now();
    dh_status status = real ? dh_solve_real(samples, n_samples, multiplicities, n_nodes, NULL, &fit)
                            : dh_solve(samples, n_samples, multiplicities, n_nodes, NULL, &fit);
    dh_free(fit);
    plhs[0] = mxCreateDoubleScalar(now() - start);
    if (status != DH_OK) mexErrMsgTxt(dh_last_error());
}
