/* A real record of two lines 1.2 FFT bins apart, for the tests of gaps, noise and channels. */
#ifndef PAIR_H
#define PAIR_H

#include "check.h"

enum { N = 300 };
static const uint32_t TWO_LINES[] = {1, 1};
static const double PAIR[] = {0.7, 0.725}, SIGMA = 0.01;

static inline void write_pair(double *samples, double first, double second, uint64_t seed) {
    for (int k = 0; k < N; k++)
        samples[k] = first * cos(PAIR[0] * k) + second * cos(PAIR[1] * k) + SIGMA * normal(&seed);
}

static inline int holds_pair(const dh_solution *fit) {
    int holds = fit->n_nodes == 2 && fit->n_coefficients == 2;
    for (int j = 0; holds && j < 2; j++)
        holds = fabs(fit->angles[j] - PAIR[j]) < 5 * fit->angle_std[j] && fit->angle_std[j] < 1e-4 &&
                fit->node_warnings[j] == 0;
    return holds;
}

/* The status of a call that must fail. */
static inline dh_status refusal(const double *samples, size_t n_samples, dh_options options) {
    options.struct_size = sizeof options;
    dh_solution stale, *fit = &stale;
    dh_status status = dh_solve_real(samples, n_samples, TWO_LINES, 2, &options, &fit);
    CHECK(fit == NULL);
    return status;
}

/* With `n_nodes` plain lines, or with none to have the structure found. */
static inline dh_solution *solved(const double *samples, size_t n_nodes, dh_options options) {
    static const uint32_t simple[] = {1, 1, 1};
    options.struct_size = sizeof options;
    dh_solution *fit;
    CHECK(dh_solve_real(samples, N, n_nodes ? simple : NULL, n_nodes, &options, &fit) == DH_OK);
    return fit;
}

#endif
