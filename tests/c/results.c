/* Each field of each result reaches C. */
#include "check.h"

static void solution_holds_the_model(void) {
    record data = noisy_record();
    dh_solution *fit;
    CHECK(dh_solve(data.samples, N_SAMPLES, SHAPE, N_NODES, NULL, &fit) == DH_OK);
    CHECK(fit->n_nodes == N_NODES && fit->n_coefficients == N_COEFFICIENTS);
    for (int j = 0; j < N_NODES; j++) {
        CHECK(fit->multiplicities[j] == SHAPE[j]);
        CHECK(distance(fit->nodes[j], data.nodes[j]) < 1e-8);
        CHECK(fabs(fit->angles[j] - ANGLES[j]) < 5 * fit->angle_std[j] && fit->angle_std[j] < 1e-8);
    }
    for (int l = 0; l < N_COEFFICIENTS; l++) CHECK(distance(fit->coefficients[l], COEFFICIENTS[l]) < 1e-5);
    CHECK(fit->residual_rms > 5e-10 && fit->residual_rms < fit->residual_max && fit->residual_max < 2e-9);
    CHECK(fit->warnings == 0 && fit->paths_tracked > 0 && fit->paths_failed == 0);
    CHECK(fit->n_channels == 1 && fit->n_outliers == 0 && strcmp(fit->advice, "") == 0);
    CHECK(fit->node_warnings[0] == 0 && fit->node_warnings[1] == 0);
    CHECK(fit->n_rival_nodes == 0 && !fit->rival_nodes && !fit->rival_multiplicities);
    dh_free(fit);
}

static void structure_is_found_without_multiplicities(void) {
    record data = noisy_record();
    dh_solution *fit;
    CHECK(dh_solve(data.samples, N_SAMPLES, NULL, 0, NULL, &fit) == DH_OK);
    CHECK(fit->n_nodes == N_NODES && fit->n_coefficients == N_COEFFICIENTS);
    dh_free(fit);
}

static void samples_follow_the_formula(void) {
    const dh_complex node = {0, 2}, coefficients[] = {{1, 0}, {1, 0}}, expected[] = {{1, 0}, {0, 4}, {-12, 0}};
    dh_complex samples[4] = {{7, 7}, {7, 7}, {7, 7}, {7, 7}};
    CHECK(dh_synthesize(&node, SHAPE, 1, coefficients, 3, samples) == DH_OK);
    for (int k = 0; k < 3; k++) CHECK(distance(samples[k], expected[k]) == 0);
    CHECK(samples[3].re == 7);
    CHECK(dh_synthesize(&node, SHAPE, 1, coefficients, 0, NULL) == DH_OK);
}

/* With m[k] = a z^k at z = 1, the samples 0 and p give da = dm[0] and dz = (dm[p] - dm[0]) / (a p).
 * Three samples give da = (5 dm[0] + 2 dm[1] - dm[2]) / 6 and dz = (dm[2] - dm[0]) / (2 a). */
static void condition_numbers_match_a_case_worked_by_hand(void) {
    const dh_complex node = {1, 0}, coefficient = {4, 0};
    const uint32_t simple = 1;
    for (size_t asked = 0; asked <= 2; asked += 2) {
        dh_conditioning *numbers;
        CHECK(dh_condition_numbers(&node, &simple, 1, &coefficient, 3, asked, &numbers) == DH_OK);
        CHECK(numbers->n_parameters == 2 && numbers->decimation == (asked ? asked : 1));
        CHECK(fabs(numbers->full[0] - 8.0 / 6) < 1e-14 && fabs(numbers->full[1] - 0.25) < 1e-14);
        CHECK(fabs(numbers->decimated[0] - 1) < 1e-14);
        CHECK(fabs(numbers->decimated[1] * numbers->decimation - 0.5) < 1e-14);
        dh_free(numbers);
    }
}

int main(void) {
    CHECK(strcmp(dh_version(), DH_VERSION) == 0);
    CHECK(strcmp(dh_last_error(), "") == 0);
    dh_free(NULL);
    solution_holds_the_model();
    structure_is_found_without_multiplicities();
    samples_follow_the_formula();
    condition_numbers_match_a_case_worked_by_hand();
    return 0;
}
