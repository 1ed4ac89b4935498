/* Requests past a limit are refused before the work starts: all of them together in 1 GiB and a second of CPU time. */
#define _DEFAULT_SOURCE
#include "../check.h"

#include <sys/resource.h>

#define TOO_MUCH(call) CHECK((call) == DH_ERROR_LIMIT_EXCEEDED)

enum { LENGTH = 100000, MANY = 10000 };

static dh_complex samples[LENGTH], nodes[MANY], coefficients[MANY];
static uint32_t shape[MANY];

static const uint32_t *all(uint32_t multiplicity) {
    for (size_t j = 0; j < MANY; j++) shape[j] = multiplicity;
    return shape;
}

static void solves_are_refused(void) {
    dh_solution *fit;
    dh_batch *batch;
    dh_options options = DH_OPTIONS_INIT;
    TOO_MUCH(dh_solve(samples, DH_MAX_SAMPLES + 1, all(1), 2, NULL, &fit));
    TOO_MUCH(dh_solve_real(&samples->re, DH_MAX_SAMPLES + 1, all(1), 2, NULL, &fit));
    TOO_MUCH(dh_solve(samples, LENGTH, all(1), MANY, NULL, &fit));
    TOO_MUCH(dh_solve(samples, LENGTH, all(MANY), 1, NULL, &fit));
    TOO_MUCH(dh_solve_batch(samples, 10, SIZE_MAX / 1000, all(1), 2, NULL, &batch));
    TOO_MUCH(dh_solve(samples, 10, all(1), 2, &(dh_options){.struct_size = sizeof options, .n_channels = MANY}, &fit));
    options.algorithm = DH_ALGORITHM_ESPRIT;
    TOO_MUCH(dh_solve(samples, LENGTH, all(4), 200, &options, &fit));
    options.algorithm = DH_ALGORITHM_DECIMATED;
    TOO_MUCH(dh_solve(samples, LENGTH, all(4), 20, &options, &fit));
    options.pruning = DH_PRUNING_EXHAUSTIVE;
    TOO_MUCH(dh_solve(samples, LENGTH, all(2), 4, &options, &fit));
}

static void models_are_refused(void) {
    dh_conditioning *numbers;
    TOO_MUCH(dh_synthesize(nodes, all(1), 2, coefficients, DH_MAX_SAMPLES + 1, samples));
    TOO_MUCH(dh_condition_numbers(nodes, all(1), 200, coefficients, DH_MAX_SAMPLES, 0, &numbers));
    TOO_MUCH(dh_condition_numbers(nodes, all(1), MANY, coefficients, LENGTH, 0, &numbers));
}

static void hankel_systems_are_refused(void) {
    dh_hankel_solutions *solutions;
    dh_tableau *tableau;
    TOO_MUCH(dh_hankel_solve(samples, LENGTH, all(4), 20, 0, &solutions));
    TOO_MUCH(dh_hankel_solve(samples, LENGTH, all(1), 20, 0, &solutions));
    TOO_MUCH(dh_hankel_tableau(samples, LENGTH, all(4), 20, 0, &tableau));
}

/* The same equation each time: a limit is met before that matters. */
static dh_status solve_system(const char *equation, size_t count) {
    static const char *equations[MANY];
    for (size_t index = 0; index < count; index++) equations[index] = equation;
    dh_roots *roots;
    return dh_system_solve(equations, count, NULL, NULL, &roots);
}

static void polynomial_systems_are_refused(void) {
    static char nested[2 * MANY + 2];
    memset(nested, '(', MANY);
    nested[MANY] = 'x';
    memset(nested + MANY + 1, ')', MANY);
    TOO_MUCH(solve_system(nested, 1));
    TOO_MUCH(solve_system("x - 1", MANY));
    TOO_MUCH(solve_system("x^1000000000 - 1", 1));
    TOO_MUCH(solve_system("(a + b + c + d + e + f + 1)^500", 6));
    TOO_MUCH(solve_system("x^900 + y^900 + z^900 - 1", 3));
}

int main(void) {
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, 1 << 30}) == 0);
    CHECK(setrlimit(RLIMIT_CPU, &(struct rlimit){1, 2}) == 0);
    for (size_t k = 0; k < LENGTH; k++) samples[k] = on_circle((double)k * k);
    for (size_t j = 0; j < MANY; j++) nodes[j] = coefficients[j] = on_circle(6.0 * j / MANY);
    solves_are_refused();
    models_are_refused();
    hankel_systems_are_refused();
    polynomial_systems_are_refused();
    return 0;
}
