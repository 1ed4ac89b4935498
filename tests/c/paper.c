/* The paper's other methods and its Hankel system reach C. */
#include "check.h"

static void each_method_finds_a_tone(void) {
    const uint32_t simple = 1, methods[] = {DH_ALGORITHM_SINGLE_NODE, DH_ALGORITHM_ESPRIT, DH_ALGORITHM_PRONY};
    dh_complex samples[N_SAMPLES];
    for (int k = 0; k < N_SAMPLES; k++) samples[k] = on_circle(0.5 * k);
    /* Prony's method reads the first two samples, and Algorithm 1 those at 99 and 198. */
    samples[1] = on_circle(0.5 + 1e-6);
    samples[198] = on_circle(99 + 99 * 2e-6);
    const double expected[] = {0.5 + 2e-6, 0.5, 0.5 + 1e-6};
    for (int index = 0; index < 3; index++) {
        dh_options options = DH_OPTIONS_INIT;
        options.algorithm = methods[index];
        dh_solution *fit;
        CHECK(dh_solve(samples, N_SAMPLES, &simple, 1, &options, &fit) == DH_OK);
        CHECK(fabs(fit->angles[0] - expected[index]) < 2e-7);
        dh_free(fit);
        options.pruning = DH_PRUNING_PREFILTER;
        CHECK(dh_solve(samples, N_SAMPLES, &simple, 1, &options, &fit) == DH_ERROR_UNSUPPORTED_OPTION && !fit);
    }
}

static void the_first_solution_is_the_true_one(void) {
    record data = clean_record();
    dh_hankel_solutions *found;
    CHECK(dh_hankel_solve(data.samples, N_SAMPLES, SHAPE, N_NODES, 0, &found) == DH_OK);
    CHECK(found->n_paths == 4 && found->decimation == 40);
    for (int j = 0; j < N_NODES; j++) CHECK(distance(found->points[j], on_circle(40 * ANGLES[j])) < 1e-10);
    for (int path = 0; path < 4; path++) CHECK(found->ends[path] == DH_PATH_REGULAR);
    dh_free(found);
    CHECK(dh_hankel_solve(data.samples, N_SAMPLES, SHAPE, N_NODES, 50, &found) == DH_ERROR_TOO_FEW_SAMPLES && !found);
    CHECK(dh_hankel_solve(NULL, N_SAMPLES, SHAPE, N_NODES, 0, &found) == DH_ERROR_NULL_POINTER);
}

/* These samples make the equation -2 u + 6. */
static void a_system_worked_by_hand(void) {
    const dh_complex samples[] = {{0, 0}, {1, 0}, {6, 0}};
    dh_tableau *tableau;
    CHECK(dh_hankel_tableau(samples, 3, SHAPE, 1, 0, &tableau) == DH_OK && tableau->n_rows == 3);
    CHECK(tableau->coefficients[0].re == -2 && tableau->coefficients[1].re == 6 && tableau->coefficients[2].re == 0);
    CHECK(tableau->exponents[0] == 1 && tableau->exponents[1] == 0 && tableau->exponents[2] == 0);
    dh_free(tableau);
    CHECK(dh_hankel_tableau(samples, 3, SHAPE, 1, 0, NULL) == DH_ERROR_NULL_POINTER);

    dh_hankel_solutions *found;
    CHECK(dh_hankel_solve(samples, 3, SHAPE, 1, 0, &found) == DH_OK);
    CHECK(found->ends[0] == DH_PATH_REGULAR && fabs(found->sensitivities[0] - 2) < 1e-12);
    CHECK(found->ends[1] == DH_PATH_DIVERGED && isinf(found->sensitivities[1]));
    dh_free(found);
}

static void separations_fill_their_array(void) {
    record data = clean_record();
    double angles[] = {7, 7, 7};
    CHECK(dh_separations(data.nodes, N_NODES, angles) == DH_OK);
    CHECK(fabs(angles[0] - 0.01) < 1e-15 && angles[1] == angles[0] && angles[2] == 7);
    CHECK(dh_separations(data.nodes, N_NODES, NULL) == DH_ERROR_NULL_POINTER);
    CHECK(dh_separations(NULL, 0, NULL) == DH_OK);
}

int main(void) {
    each_method_finds_a_tone();
    the_first_solution_is_the_true_one();
    a_system_worked_by_hand();
    separations_fill_their_array();
    return 0;
}
