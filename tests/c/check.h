/* What the C tests share. */
#ifndef CHECK_H
#define CHECK_H

#include <decimated_homotopy.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(dh_last_error(), words))

static inline void check(int holds, const char *condition, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: %s is false; the last error was: %s\n", file, line, condition, dh_last_error());
    exit(1);
}

static inline dh_complex on_circle(double angle) { return (dh_complex){cos(angle), sin(angle)}; }

static inline double distance(dh_complex left, dh_complex right) {
    return hypot(left.re - right.re, left.im - right.im);
}

/* Uniform on (0, 1), and the same on every platform. */
static inline double uniform(uint64_t *state) {
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return ldexp((double)(*state >> 12) + 0.5, -52);
}

static inline double normal(uint64_t *state) {
    const double size = sqrt(-2 * log(uniform(state)));
    return size * cos(2 * acos(-1) * uniform(state));
}

/* A double node and a simple one, a third of an FFT bin apart. */
enum { N_SAMPLES = 200, N_NODES = 2, N_COEFFICIENTS = 3 };
static const uint32_t SHAPE[N_NODES] = {2, 1};
static const double ANGLES[N_NODES] = {0.51, 0.5};
static const dh_complex COEFFICIENTS[N_COEFFICIENTS] = {{1, 0.5}, {0.01, -0.02}, {-2, 1}};

typedef struct {
    dh_complex nodes[N_NODES], samples[N_SAMPLES];
} record;

static inline record clean_record(void) {
    record made;
    for (int j = 0; j < N_NODES; j++) made.nodes[j] = on_circle(ANGLES[j]);
    CHECK(dh_synthesize(made.nodes, SHAPE, N_NODES, COEFFICIENTS, N_SAMPLES, made.samples) == DH_OK);
    return made;
}

/* With errors of up to 1e-9 that look like white noise. */
static inline record noisy_record(void) {
    record made = clean_record();
    for (int k = 0; k < N_SAMPLES; k++) made.samples[k].re += 1e-9 * sin(k * k);
    return made;
}

#endif
