/* Channels that share their nodes, alone and in batches. */
#include "pair.h"

enum { N_CHANNELS = 3, N_RECORDS = 3, LENGTH = N_CHANNELS * N };

/* The second channel is blind to the first line. */
static const double AMPLITUDES[N_CHANNELS][2] = {{1, 0.5}, {0, 1}, {-2, 1}}, UNITS[N_CHANNELS] = {1, 1e6, 1e-6};
static double samples[N_RECORDS * LENGTH], weights[N_RECORDS * LENGTH];

static void write_records(void) {
    for (int column = 0; column < N_RECORDS * N_CHANNELS; column++) {
        const int channel = column % N_CHANNELS;
        write_pair(samples + column * N, AMPLITUDES[channel][0], AMPLITUDES[channel][1], (uint64_t)column + 1);
        for (int k = 0; k < N; k++) {
            samples[column * N + k] *= UNITS[channel];
            weights[column * N + k] = k / 20 != column;
        }
    }
}

static void check_channel(const dh_solution *fit, int channel) {
    for (int j = 0; j < 2; j++) {
        const dh_complex expected = {AMPLITUDES[channel][j] * UNITS[channel], 0};
        CHECK(distance(fit->coefficients[2 * channel + j], expected) < SIGMA * UNITS[channel]);
        const double error = fit->amplitude_std[2 * channel + j] / UNITS[channel];
        CHECK(error > SIGMA / 20 && error < SIGMA / 4);
    }
}

static void each_channel_has_its_coefficients_and_outliers(void) {
    write_records();
    samples[2 * N + 150] = 1;
    dh_solution *fit = solved(samples, 0, (dh_options){.n_channels = N_CHANNELS, .noise = DH_NOISE_OUTLIERS});
    CHECK(holds_pair(fit) && fit->warnings == 0 && fit->n_channels == N_CHANNELS);
    for (int channel = 0; channel < N_CHANNELS; channel++) check_channel(fit, channel);
    CHECK(fit->n_outliers == 1 && fit->outliers[0] == 2 * N + 150);
    dh_free(fit);
}

static void a_dead_channel_is_left_out(double stuck) {
    write_records();
    for (int k = 0; k < N; k++) samples[N + k] = stuck;
    dh_solution *fit = solved(samples, 2, (dh_options){.n_channels = N_CHANNELS, .omit_nan = 1});
    CHECK(holds_pair(fit) && fit->warnings == DH_WARNING_DEAD_CHANNEL && strstr(fit->advice, "left out"));
    CHECK(distance(fit->coefficients[2], (dh_complex){0, 0}) == 0 && isinf(fit->amplitude_std[2]));
    check_channel(fit, 0);
    check_channel(fit, 2);
    dh_free(fit);
}

static void a_batch_gives_each_record_its_own_weights(void) {
    write_records();
    weights[LENGTH + N + 5] = -1;
    dh_options options = {.struct_size = sizeof options, .n_channels = N_CHANNELS, .weights = weights, .threads = 2};
    dh_batch *batch;
    CHECK(dh_solve_real_batch(samples, N, N_RECORDS, TWO_LINES, 2, &options, &batch) == DH_OK);
    CHECK(batch->statuses[1] == DH_ERROR_INVALID_OPTION && strstr(batch->messages[1], "weight at index 305"));
    for (int r = 0; r < N_RECORDS; r += 2) {
        options.weights = weights + r * LENGTH;
        dh_solution *alone = solved(samples + r * LENGTH, 2, options);
        const dh_solution *fit = batch->solutions[r];
        CHECK(fit && holds_pair(fit) && fit->n_channels == N_CHANNELS);
        CHECK(memcmp(fit->coefficients, alone->coefficients, 2 * N_CHANNELS * sizeof *fit->coefficients) == 0);
        dh_free(alone);
    }
    dh_free(batch);
}

static void bad_requests_are_refused(void) {
    write_records();
    samples[2 * N + 5] = NAN;
    FAILS(refusal(samples, N, (dh_options){.n_channels = 3}), DH_ERROR_NOT_FINITE,
          "channel at index 2, the sample at index 5");
    FAILS(refusal(samples, 3, (dh_options){.n_channels = 3}), DH_ERROR_TOO_FEW_SAMPLES, "3 samples");
    FAILS(refusal(samples, N, (dh_options){.n_channels = 2, .noise_bound = 1}), DH_ERROR_UNSUPPORTED_OPTION, "units");
}

/* Some of these products wrap round to a size that the arrays have. */
static void sizes_that_overflow_are_refused(void) {
    const size_t half = SIZE_MAX / 2 + 1;
    const size_t sizes[][3] = {{N, SIZE_MAX, 1}, {N, half + 1, 1}, {half + N, 2, 1},
                               {N, 2, half + 1}, {DH_MAX_SAMPLES, 2, 1}};
    for (size_t index = 0; index < sizeof sizes / sizeof *sizes; index++) {
        const size_t n_samples = sizes[index][0], n_records = sizes[index][2];
        const dh_options options = {.struct_size = sizeof options, .n_channels = sizes[index][1], .weights = weights};
        dh_batch *batch;
        FAILS(dh_solve_real_batch(samples, n_samples, n_records, NULL, 0, &options, &batch), DH_ERROR_LIMIT_EXCEEDED,
              "too many");
        if (n_records == 1) FAILS(refusal(samples, n_samples, options), DH_ERROR_LIMIT_EXCEEDED, "too many");
    }
}

int main(void) {
    each_channel_has_its_coefficients_and_outliers();
    a_dead_channel_is_left_out(5);
    a_dead_channel_is_left_out(NAN);
    a_batch_gives_each_record_its_own_weights();
    bad_requests_are_refused();
    sizes_that_overflow_are_refused();
    return 0;
}
