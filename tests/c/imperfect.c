/* Gaps, weights, outliers and counts. */
#include "pair.h"

static double samples[N], weights[N];

static void a_gap_is_a_nan_or_a_weight_of_zero(void) {
    write_pair(samples, 1, 0.5, 1);
    for (int k = 0; k < N; k++) weights[k] = k < 100 || k >= 140 ? 7 : 0;
    for (int k = 100; k < 140; k++) samples[k] = NAN;
    FAILS(refusal(samples, N, (dh_options){0}), DH_ERROR_NOT_FINITE, "`omit_nan`");
    dh_solution *omitted = solved(samples, 0, (dh_options){.omit_nan = 1});
    CHECK(holds_pair(omitted) && omitted->warnings == 0 && fabs(omitted->residual_rms / SIGMA - 1) < 0.15);

    samples[100] = INFINITY;
    samples[101] = 1e300;
    FAILS(refusal(samples, N, (dh_options){.omit_nan = 1}), DH_ERROR_NOT_FINITE, "index 100");
    dh_solution *weighted = solved(samples, 0, (dh_options){.weights = weights});
    CHECK(holds_pair(weighted) && fabs(weighted->angles[1] - omitted->angles[1]) < 1e-12);
    dh_free(omitted);
    dh_free(weighted);
}

static void weights_quieten_noisy_samples(void) {
    write_pair(samples, 1, 0.5, 2);
    uint64_t state = 99;
    for (int k = 0; k < N; k++) {
        const double more = k % 3 == 0;
        samples[k] += more * normal(&state);
        weights[k] = 1 / (SIGMA * SIGMA + more);
    }
    dh_solution *fit = solved(samples, 2, (dh_options){.weights = weights});
    CHECK(holds_pair(fit) && fit->warnings == 0);
    dh_free(fit);
}

static void bad_weights_are_refused(void) {
    write_pair(samples, 1, 0.5, 3);
    const double bad[] = {-1, NAN, INFINITY};
    memset(weights, 0, sizeof weights);
    FAILS(refusal(samples, N, (dh_options){.weights = weights}), DH_ERROR_TOO_FEW_SAMPLES, "only 0 of 300");
    weights[0] = weights[1] = weights[2] = 1;
    FAILS(refusal(samples, N, (dh_options){.weights = weights}), DH_ERROR_TOO_FEW_SAMPLES, "4 are needed");
    for (int index = 0; index < 3; index++) {
        weights[N - 1] = bad[index];
        FAILS(refusal(samples, N, (dh_options){.weights = weights}), DH_ERROR_INVALID_OPTION, "weight at index 299");
    }
    const void *misaligned = (char *)weights + 1;
    FAILS(refusal(samples, N - 1, (dh_options){.weights = misaligned}), DH_ERROR_INVALID_ARGUMENT, "`weights`");
}

static void outliers_are_listed(void) {
    write_pair(samples, 1, 0.5, 4);
    const size_t spikes[] = {0, 77, N - 1};
    for (int index = 0; index < 3; index++) samples[spikes[index]] = pow(-1000, index + 1);
    dh_solution *fit = solved(samples, 0, (dh_options){.noise = DH_NOISE_OUTLIERS});
    CHECK(holds_pair(fit) && fit->warnings == 0 && fit->residual_max < 5 * SIGMA);
    CHECK(fit->n_outliers == 3 && memcmp(fit->outliers, spikes, sizeof spikes) == 0);
    dh_free(fit);
}

static double poisson(double mean, uint64_t *state) {
    double count = 0;
    for (double time = -log(uniform(state)); time < mean; time -= log(uniform(state))) count++;
    return count;
}

/* The bound for n events of an exponential law is its rate over sqrt(n). */
static void counts_reach_their_bound(void) {
    const double rate = 0.03;
    uint64_t state = 5;
    double total = 0;
    for (int k = 0; k < N; k++) total += samples[k] = poisson(200 * exp(-rate * k), &state);
    const dh_options options = {.struct_size = sizeof options, .noise = DH_NOISE_COUNTS, .decays_only = 1};
    dh_solution *fit = solved(samples, 0, options);
    CHECK(fit->n_nodes == 1 && fit->warnings == 0 && fabs(fit->decays[0] - rate) < 4 * fit->decay_std[0]);
    CHECK(fabs(fit->decay_std[0] * sqrt(total) / rate - 1) < 0.1);
    dh_free(fit);

    samples[9] = -1;
    FAILS(refusal(samples, N, options), DH_ERROR_INVALID_ARGUMENT, "count at index 9");
    const record data = clean_record();
    FAILS(dh_solve(data.samples, N_SAMPLES, NULL, 0, &options, &fit), DH_ERROR_UNSUPPORTED_OPTION, "complex");
}

int main(void) {
    a_gap_is_a_nan_or_a_weight_of_zero();
    weights_quieten_noisy_samples();
    bad_weights_are_refused();
    outliers_are_listed();
    counts_reach_their_bound();
    return 0;
}
