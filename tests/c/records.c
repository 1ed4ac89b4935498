/* Real, damped and banded records, known nodes, and limits on what is sought. */
#include "check.h"

enum { N = 600 };
static const uint32_t ONE_LINE[] = {1};

static double noise(int k) { return 1e-6 * sin(k * k); }

static void a_damped_sinusoid_has_a_decay_rate_with_an_error(void) {
    double samples[N];
    for (int k = 0; k < N; k++) samples[k] = 3 * exp(-0.004 * k) * cos(0.7 * k + 1) + noise(k);
    dh_options options = DH_OPTIONS_INIT;
    options.damped = 1;
    dh_solution *fit;
    CHECK(dh_solve_real(samples, N, ONE_LINE, 1, &options, &fit) == DH_OK && fit->n_nodes == 1);
    CHECK(fabs(fit->angles[0] - 0.7) < 5 * fit->angle_std[0] && fit->angle_std[0] < 1e-8);
    CHECK(fabs(fit->decays[0] - 0.004) < 5 * fit->decay_std[0] && fit->decay_std[0] < 1e-8);
    CHECK(distance(fit->coefficients[0], (dh_complex){3 * cos(1), 3 * sin(1)}) < 1e-5);
    dh_free(fit);
}

static void a_band_leaves_out_a_stronger_line(void) {
    double samples[N];
    for (int k = 0; k < N; k++) samples[k] = cos(0.7 * k) + 100 * cos(2.0 * k) + noise(k);
    dh_options options = DH_OPTIONS_INIT;
    options.band_low = 0.5;
    options.band_high = 0.9;
    dh_solution *fit;
    CHECK(dh_solve_real(samples, N, NULL, 0, &options, &fit) == DH_OK);
    CHECK(fit->n_nodes == 1 && fabs(fit->angles[0] - 0.7) < 1e-8 && fit->decays[0] == 0 && fit->decay_std[0] == 0);
    dh_free(fit);
}

static void known_nodes_follow_the_sought_ones(void) {
    double samples[N];
    for (int k = 0; k < N; k++) samples[k] = cos(0.7 * k) + 2 * cos(0.703 * k) + 5 + 0.01 * k + noise(k);
    const dh_complex known[] = {on_circle(0.703), {1, 0}};
    dh_options options = DH_OPTIONS_INIT;
    options.n_known_nodes = 2;
    options.known_nodes = known;
    options.known_multiplicities = (const uint32_t[]){1, 2};
    dh_solution *fit;
    CHECK(dh_solve_real(samples, N, ONE_LINE, 1, &options, &fit) == DH_OK);
    CHECK(fit->n_nodes == 3 && fit->n_coefficients == 4 && fabs(fit->angles[0] - 0.7) < 1e-8);
    CHECK(distance(fit->nodes[1], known[0]) < 1e-15 && fit->angle_std[1] == 0 && fit->angles[2] == 0);
    const double expected[] = {1, 2, 5, 0.01};
    for (int l = 0; l < 4; l++) CHECK(distance(fit->coefficients[l], (dh_complex){expected[l], 0}) < 1e-5);
    dh_free(fit);

    options.known_multiplicities = NULL;
    CHECK(dh_solve_real(samples, N, ONE_LINE, 1, &options, &fit) == DH_OK && fit->n_coefficients == 3);
    dh_free(fit);
    options.known_multiplicities = (const uint32_t[]){1, 0};
    CHECK(dh_solve_real(samples, N, ONE_LINE, 1, &options, &fit) == DH_ERROR_INVALID_MULTIPLICITY);
    options.known_nodes = NULL;
    CHECK(dh_solve_real(samples, N, ONE_LINE, 1, &options, &fit) == DH_ERROR_NULL_POINTER);
    options.n_known_nodes = SIZE_MAX;
    CHECK(dh_solve_real(samples, N, ONE_LINE, 1, &options, &fit) == DH_ERROR_LIMIT_EXCEEDED);
}

static void plain_lines_stand_in_for_a_multiple_node_on_request(void) {
    double samples[N];
    for (int k = 0; k < N; k++) samples[k] = (1 + 1e-3 * k) * cos(0.7 * k) + 1e3 * noise(k);
    for (uint32_t most = 0; most <= 2; most++) {
        const dh_options options = {.struct_size = sizeof options, .max_multiplicity = most};
        dh_solution *fit;
        CHECK(dh_solve_real(samples, N, NULL, 0, &options, &fit) == DH_OK);
        CHECK(fit->n_coefficients == 2 && fit->n_nodes == (most == 1 ? 2 : 1));
        dh_free(fit);
    }
}

static void pure_decays_stay_on_the_axis(void) {
    double samples[N];
    for (int k = 0; k < N; k++) samples[k] = exp(-0.004 * k) + 2 * exp(-0.01 * k) + noise(k);
    dh_options options = {.struct_size = sizeof options, .decays_only = 1};
    dh_solution *fit;
    CHECK(dh_solve_real(samples, N, NULL, 0, &options, &fit) == DH_OK && fit->n_nodes == 2);
    CHECK(fit->angles[0] == 0 && fabs(fit->decays[0] - 0.004) < 1e-7);
    CHECK(fit->angles[1] == 0 && fabs(fit->decays[1] - 0.01) < 1e-7);
    dh_free(fit);
    options.band_high = 1;
    FAILS(dh_solve_real(samples, N, NULL, 0, &options, &fit), DH_ERROR_UNSUPPORTED_OPTION, "band");
}

static void esprit_takes_a_real_record(void) {
    double samples[N];
    for (int k = 0; k < N; k++) samples[k] = 3 * cos(0.7 * k) + noise(k);
    const dh_options options = {.struct_size = sizeof options, .algorithm = DH_ALGORITHM_ESPRIT};
    dh_solution *fit;
    CHECK(dh_solve_real(samples, N, ONE_LINE, 1, &options, &fit) == DH_OK && fit->n_nodes == 1);
    CHECK(fabs(fit->angles[0] - 0.7) < 1e-8 && distance(fit->coefficients[0], (dh_complex){3, 0}) < 1e-5);
    dh_free(fit);
}

int main(void) {
    plain_lines_stand_in_for_a_multiple_node_on_request();
    pure_decays_stay_on_the_axis();
    esprit_takes_a_real_record();
    a_damped_sinusoid_has_a_decay_rate_with_an_error();
    a_band_leaves_out_a_stronger_line();
    known_nodes_follow_the_sought_ones();
    return 0;
}
