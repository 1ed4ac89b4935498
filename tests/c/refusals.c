/* Bad requests get their own status, a message that names the cause, and no result. */
#include "check.h"

static dh_status solve(const dh_complex *samples, size_t n_samples, const uint32_t *shape, size_t n_nodes) {
    dh_solution stale, *fit = &stale;
    dh_status status = dh_solve(samples, n_samples, shape, n_nodes, NULL, &fit);
    CHECK(fit == NULL);
    return status;
}

static void solve_refuses(void) {
    record data = clean_record();
    const uint32_t zero[] = {2, 0}, huge[] = {UINT32_MAX, 2};
    FAILS(solve(NULL, N_SAMPLES, SHAPE, N_NODES), DH_ERROR_NULL_POINTER, "samples");
    FAILS(solve(data.samples, N_SAMPLES, NULL, N_NODES), DH_ERROR_NULL_POINTER, "multiplicities");
    FAILS(dh_solve(data.samples, N_SAMPLES, SHAPE, N_NODES, NULL, NULL), DH_ERROR_NULL_POINTER, "out");
    FAILS(solve((const void *)((char *)data.samples + 1), 9, SHAPE, 1), DH_ERROR_INVALID_ARGUMENT, "misaligned");
    FAILS(solve(data.samples, SIZE_MAX, SHAPE, N_NODES), DH_ERROR_LIMIT_EXCEEDED, "samples");
    FAILS(solve(data.samples, DH_MAX_SAMPLES + 1, SHAPE, N_NODES), DH_ERROR_LIMIT_EXCEEDED, "samples");
    FAILS(solve(data.samples, N_SAMPLES, SHAPE, SIZE_MAX), DH_ERROR_LIMIT_EXCEEDED, "multiplicities");
    FAILS(solve(data.samples, N_SAMPLES, huge, 2), DH_ERROR_LIMIT_EXCEEDED, "index 0");
    FAILS(solve(data.samples, N_SAMPLES, zero, 2), DH_ERROR_INVALID_MULTIPLICITY, "index 1");
    FAILS(solve(data.samples, 5, SHAPE, N_NODES), DH_ERROR_TOO_FEW_SAMPLES, "6 are needed");
    FAILS(solve(NULL, 0, SHAPE, N_NODES), DH_ERROR_TOO_FEW_SAMPLES, "0 samples");
    data.samples[199].im = INFINITY;
    FAILS(solve(data.samples, N_SAMPLES, SHAPE, N_NODES), DH_ERROR_NOT_FINITE, "index 199");
    data.samples[7].re = NAN;
    FAILS(solve(data.samples, N_SAMPLES, SHAPE, N_NODES), DH_ERROR_NOT_FINITE, "index 7");
}

static void synthesize_refuses(void) {
    record data = clean_record();
    FAILS(dh_synthesize(NULL, SHAPE, N_NODES, COEFFICIENTS, 9, data.samples), DH_ERROR_NULL_POINTER, "nodes");
    FAILS(dh_synthesize(data.nodes, SHAPE, N_NODES, NULL, 9, data.samples), DH_ERROR_NULL_POINTER, "coefficients");
    FAILS(dh_synthesize(data.nodes, SHAPE, N_NODES, COEFFICIENTS, 9, NULL), DH_ERROR_NULL_POINTER, "samples");
    FAILS(dh_synthesize(data.nodes, SHAPE, N_NODES, COEFFICIENTS, SIZE_MAX, data.samples), DH_ERROR_LIMIT_EXCEEDED,
          "samples");
}

static dh_status condition(const dh_complex *nodes, size_t n_samples, size_t decimation) {
    dh_conditioning stale, *numbers = &stale;
    dh_status status = dh_condition_numbers(nodes, SHAPE, N_NODES, COEFFICIENTS, n_samples, decimation, &numbers);
    CHECK(numbers == NULL);
    return status;
}

static void condition_numbers_refuse(void) {
    const dh_complex apart[] = {{0, 1}, {1, 0}}, together[] = {{0, 1}, {0, 1}};
    FAILS(condition(NULL, 100, 0), DH_ERROR_NULL_POINTER, "nodes");
    FAILS(condition(together, 100, 0), DH_ERROR_DEGENERATE, "coincide");
    FAILS(condition(apart, 100, SIZE_MAX), DH_ERROR_TOO_FEW_SAMPLES, "24");
    FAILS(condition(apart, SIZE_MAX, 0), DH_ERROR_LIMIT_EXCEEDED, "samples");
    FAILS(dh_condition_numbers(apart, SHAPE, N_NODES, COEFFICIENTS, 100, 0, NULL), DH_ERROR_NULL_POINTER, "out");
}

int main(void) {
    solve_refuses();
    synthesize_refuses();
    condition_numbers_refuse();
    return 0;
}
