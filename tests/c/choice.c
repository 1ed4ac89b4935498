/* The options that bear on the choice of model, and what an answer says it could have missed. */
#include "pair.h"

#include <stddef.h>

static double samples[2 * N];

/* Where the pair has no line. */
static const double FAR = 2;

static void add_line(double amplitude, double angle) {
    for (int k = 0; k < N; k++) samples[k] += amplitude * cos(angle * k + 1);
}

static double limit_at(double angle, dh_options options) {
    const dh_complex probe = on_circle(angle);
    options.n_probes = 1;
    options.probe_nodes = &probe;
    dh_solution *fit = solved(samples, 0, options);
    CHECK(fit->n_probes == 1);
    const double limit = fit->detection_limits[0];
    dh_free(fit);
    return limit;
}

static void ideal_lines_have_no_impurity_and_no_limits_unless_asked(void) {
    write_pair(samples, 1, 0.5, 1);
    dh_solution *fit = solved(samples, 0, (dh_options){0});
    CHECK(holds_pair(fit) && fit->impurity[0] == 0 && fit->impurity[1] == 0 && fit->n_probes == 0);
    dh_free(fit);
}

/* A phase that bends by b u^2, for u from -1 to 1, departs from its mean by an rms of b sqrt(4 / 45). */
static void a_drifting_line_is_one_line_with_its_impurity(void) {
    const double bend = 0.4;
    write_pair(samples, 0, 0, 2);
    for (int k = 0; k < N; k++) samples[k] += cos(PAIR[0] * k + bend * pow(2.0 * k / (N - 1) - 1, 2));
    dh_solution *fit = solved(samples, 0, (dh_options){.tolerance = 0.3});
    CHECK(fit->n_coefficients == 1 && fit->warnings == 0 && fabs(fit->angles[0] - PAIR[0]) < 1e-4);
    CHECK(fabs(fit->impurity[0] / (bend * sqrt(4.0 / 45)) - 1) < 0.2);
    dh_free(fit);
}

static void a_tolerance_covers_a_weak_neighbour(void) {
    write_pair(samples, 10, 1, 3);
    dh_solution *strict = solved(samples, 0, (dh_options){0});
    dh_solution *tolerant = solved(samples, 0, (dh_options){.tolerance = 0.3});
    CHECK(holds_pair(strict) && tolerant->n_coefficients == 1 && tolerant->warnings == 0);
    dh_free(strict);
    dh_free(tolerant);
}

static void max_nodes_keeps_the_strongest(void) {
    write_pair(samples, 1, 0.5, 4);
    add_line(0.1, FAR);
    dh_solution *all = solved(samples, 0, (dh_options){0});
    dh_solution *two = solved(samples, 0, (dh_options){.max_nodes = 2});
    CHECK(all->n_nodes == 3 && holds_pair(two) && two->warnings == 0);
    CHECK(limit_at(FAR + 0.5, (dh_options){.max_nodes = 2}) > 0.1);
    dh_free(all);
    dh_free(two);
}

/* The fit of the start of `samples`: hundreds of whole records are too slow under valgrind. */
static dh_solution *start_solved(dh_options options) {
    enum { START = 40 };
    dh_solution *fit = NULL;
    options.struct_size = sizeof options;
    CHECK(dh_solve_real(samples, START, NULL, 0, &options, &fit) == DH_OK);
    return fit;
}

static void false_alarm_sets_how_often_noise_is_given_a_faint_node(void) {
    /* 20 are expected, with a standard deviation of 4. */
    enum { RECORDS = 100, FEWEST = 8, MOST = 32 };
    int given_a_node = 0;
    for (uint64_t seed = 100; seed < 100 + RECORDS; seed++) {
        write_pair(samples, 0, 0, seed);
        dh_solution *usual = start_solved((dh_options){0});
        dh_solution *eager = start_solved((dh_options){.false_alarm = 0.2});
        CHECK(usual->n_nodes == 0);
        for (size_t j = 0; j < eager->n_nodes; j++) CHECK(eager->node_warnings[j] & DH_WARNING_FAINT);
        if (eager->n_nodes > 0) CHECK((eager->warnings & DH_WARNING_FAINT) && strstr(eager->advice, "`false_alarm`"));
        given_a_node += eager->n_nodes > 0;
        dh_free(usual);
        dh_free(eager);
    }
    CHECK(given_a_node >= FEWEST && given_a_node <= MOST);
}

static size_t nodes_with_further_line(double amplitude) {
    write_pair(samples, 1, 0.5, 5);
    add_line(amplitude, FAR);
    dh_solution *fit = solved(samples, 0, (dh_options){0});
    const size_t count = fit->n_nodes;
    dh_free(fit);
    return count;
}

static void a_line_above_the_limit_shows_and_one_well_below_does_not(void) {
    write_pair(samples, 1, 0.5, 5);
    const double limit = limit_at(FAR, (dh_options){0});
    CHECK(nodes_with_further_line(1.5 * limit) == 3 && nodes_with_further_line(0.3 * limit) == 2);
}

static void the_limit_is_infinite_at_a_node_and_outside_a_band(void) {
    write_pair(samples, 1, 0.5, 6);
    const dh_complex known = on_circle(FAR);
    const dh_options band = {.band_low = 0.5, .band_high = 1};
    CHECK(isinf(limit_at(FAR, (dh_options){.n_known_nodes = 1, .known_nodes = &known})));
    CHECK(isinf(limit_at(FAR, band)) && limit_at(0.9, band) < SIGMA);
}

static void resolution_is_where_the_limit_falls_to_half_the_line(void) {
    write_pair(samples, 2, 0, 7);
    const dh_options offset = {.n_known_nodes = 1, .known_nodes = &(dh_complex){1, 0}};
    dh_solution *fit = solved(samples, 0, offset);
    CHECK(fit->n_nodes == 2 && fit->resolution[1] == 0);
    CHECK(fabs(limit_at(fit->angles[0] + fit->resolution[0], offset) - 1) < 0.15);
    dh_free(fit);
}

static void limits_come_channel_after_channel(void) {
    const double unit = 1000;
    write_pair(samples, 1, 0.5, 8);
    write_pair(samples + N, 0.5, 1, 9);
    for (int k = 0; k < N; k++) samples[N + k] *= unit;
    const dh_complex probes[] = {on_circle(FAR), on_circle(PAIR[0] - 0.005)};
    dh_solution *fit = solved(samples, 0, (dh_options){.n_channels = 2, .n_probes = 2, .probe_nodes = probes});
    const double *limits = fit->detection_limits;
    CHECK(fit->n_probes == 2 && limits[1] > 5 * limits[0]);
    for (int probe = 0; probe < 2; probe++) CHECK(fabs(limits[2 + probe] / limits[probe] / unit - 1) < 0.3);
    dh_free(fit);
}

static void bad_values_are_refused(void) {
    write_pair(samples, 1, 0.5, 10);
    const double bad_shares[] = {NAN, INFINITY, -0.1, 0.51};
    for (size_t index = 0; index < sizeof bad_shares / sizeof *bad_shares; index++) {
        const double bad = bad_shares[index];
        FAILS(refusal(samples, N, (dh_options){.tolerance = bad}), DH_ERROR_INVALID_OPTION, "tolerance");
        FAILS(refusal(samples, N, (dh_options){.false_alarm = bad}), DH_ERROR_INVALID_OPTION, "false-alarm");
    }
    FAILS(refusal(samples, N, (dh_options){.max_nodes = 1}), DH_ERROR_INVALID_OPTION, "2 multiplicities");
}

static dh_status probe_refusal(const dh_complex *probes, size_t count) {
    return refusal(samples, N, (dh_options){.probe_nodes = probes, .n_probes = count});
}

static void bad_probes_are_refused(void) {
    write_pair(samples, 1, 0.5, 11);
    const dh_complex good = on_circle(FAR);
    FAILS(probe_refusal(NULL, 1), DH_ERROR_NULL_POINTER, "probe_nodes");
    FAILS(probe_refusal(&good, SIZE_MAX), DH_ERROR_LIMIT_EXCEEDED, "probes");
    FAILS(probe_refusal((dh_complex[]){good, {NAN, 0}}, 2), DH_ERROR_NOT_FINITE, "probe node at index 1");
    FAILS(probe_refusal((dh_complex[]){good, {0, 0}}, 2), DH_ERROR_INVALID_OPTION, "probe node at index 1");
    FAILS(probe_refusal((dh_complex[]){good, {2, 0}}, 2), DH_ERROR_LIMIT_EXCEEDED, "probe node at index 1");
}

static void another_algorithm_refuses_each_option(void) {
    write_pair(samples, 1, 0.5, 12);
    const dh_complex probe = on_circle(FAR);
    dh_options asked[] = {
        {.tolerance = 0.1}, {.false_alarm = 0.1}, {.max_nodes = 2}, {.n_probes = 1, .probe_nodes = &probe}};
    for (size_t index = 0; index < sizeof asked / sizeof *asked; index++) {
        asked[index].algorithm = DH_ALGORITHM_ESPRIT;
        FAILS(refusal(samples, N, asked[index]), DH_ERROR_UNSUPPORTED_OPTION, "cannot honour");
    }
}

static void a_shorter_struct_leaves_them_at_their_defaults(void) {
    write_pair(samples, 1, 0.5, 13);
    const dh_options options = {
        .struct_size = offsetof(dh_options, tolerance), .tolerance = NAN, .n_probes = 1, .max_nodes = 1};
    dh_solution *fit;
    CHECK(dh_solve_real(samples, N, NULL, 0, &options, &fit) == DH_OK);
    CHECK(holds_pair(fit) && fit->n_probes == 0);
    dh_free(fit);
}

int main(void) {
    ideal_lines_have_no_impurity_and_no_limits_unless_asked();
    a_drifting_line_is_one_line_with_its_impurity();
    a_tolerance_covers_a_weak_neighbour();
    max_nodes_keeps_the_strongest();
    false_alarm_sets_how_often_noise_is_given_a_faint_node();
    a_line_above_the_limit_shows_and_one_well_below_does_not();
    the_limit_is_infinite_at_a_node_and_outside_a_band();
    resolution_is_where_the_limit_falls_to_half_the_line();
    limits_come_channel_after_channel();
    bad_values_are_refused();
    bad_probes_are_refused();
    another_algorithm_refuses_each_option();
    a_shorter_struct_leaves_them_at_their_defaults();
    return 0;
}
