/* Batches give the results of separate calls; progress is heard on the calling thread, and can cancel. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <pthread.h>

enum { N_RECORDS = 5, BAD = 2 };

static dh_complex samples[N_RECORDS][N_SAMPLES];
static double real_samples[N_RECORDS][N_SAMPLES];

static void make_records(void) {
    record data = noisy_record();
    for (int r = 0; r < N_RECORDS; r++)
        for (int k = 0; k < N_SAMPLES; k++) {
            samples[r][k] = (dh_complex){data.samples[k].re + 1e-9 * sin(r + 2 * k * k), data.samples[k].im};
            real_samples[r][k] = samples[r][k].re;
        }
    samples[BAD][7].re = real_samples[BAD][7] = NAN;
}

static void check_entry(const dh_batch *batch, int r, dh_status status, dh_solution *alone) {
    const dh_solution *fit = batch->solutions[r];
    CHECK(batch->n_records == N_RECORDS && batch->statuses[r] == status);
    if (r == BAD) {
        CHECK(status == DH_ERROR_NOT_FINITE && !fit && strcmp(batch->messages[r], dh_last_error()) == 0);
        return;
    }
    CHECK(status == DH_OK && strcmp(batch->messages[r], "") == 0 && fit->n_nodes == N_NODES);
    CHECK(memcmp(fit->nodes, alone->nodes, N_NODES * sizeof *fit->nodes) == 0);
    CHECK(fit->residual_rms == alone->residual_rms);
    dh_free(alone);
}

static void results_are_those_of_separate_calls(uint32_t threads) {
    dh_options options = DH_OPTIONS_INIT;
    options.threads = threads;
    dh_batch *batch, *real_batch;
    CHECK(dh_solve_batch(*samples, N_SAMPLES, N_RECORDS, SHAPE, N_NODES, &options, &batch) == DH_OK);
    CHECK(dh_solve_real_batch(*real_samples, N_SAMPLES, N_RECORDS, SHAPE, N_NODES, &options, &real_batch) == DH_OK);
    for (int r = 0; r < N_RECORDS; r++) {
        dh_solution *alone;
        dh_status status = dh_solve(samples[r], N_SAMPLES, SHAPE, N_NODES, NULL, &alone);
        check_entry(batch, r, status, alone);
        status = dh_solve_real(real_samples[r], N_SAMPLES, SHAPE, N_NODES, NULL, &alone);
        check_entry(real_batch, r, status, alone);
    }
    dh_free(batch);
    dh_free(real_batch);
}

static dh_status refusal(const dh_complex *records, size_t n_samples, size_t n_records, uint32_t threads) {
    dh_options options = DH_OPTIONS_INIT;
    options.threads = threads;
    dh_batch stale, *batch = &stale;
    dh_status status = dh_solve_batch(records, n_samples, n_records, SHAPE, N_NODES, &options, &batch);
    CHECK(batch == NULL);
    return status;
}

static void a_request_that_suits_no_record_is_one_error(void) {
    CHECK(refusal(NULL, N_SAMPLES, N_RECORDS, 0) == DH_ERROR_NULL_POINTER);
    CHECK(refusal(*samples, 5, N_RECORDS, 0) == DH_ERROR_TOO_FEW_SAMPLES);
    CHECK(refusal(*samples, 0, N_RECORDS, 0) == DH_ERROR_TOO_FEW_SAMPLES);
    CHECK(refusal(*samples, N_SAMPLES, SIZE_MAX, 0) == DH_ERROR_LIMIT_EXCEEDED);
    CHECK(refusal(*samples, SIZE_MAX / 2 + 1, 2, 0) == DH_ERROR_LIMIT_EXCEEDED);
    CHECK(refusal(*samples, N_SAMPLES, N_RECORDS, UINT32_MAX) == DH_ERROR_LIMIT_EXCEEDED);
    dh_batch *empty;
    CHECK(dh_solve_batch(NULL, N_SAMPLES, 0, SHAPE, N_NODES, NULL, &empty) == DH_OK && empty->n_records == 0);
    dh_free(empty);
}

typedef struct {
    pthread_t caller;
    int n_reports, cancel_at;
    double done;
} listener;

static int hear(double done, void *context) {
    listener *state = context;
    CHECK(pthread_equal(pthread_self(), state->caller) && done >= state->done && done <= 1);
    state->done = done;
    return ++state->n_reports == state->cancel_at;
}

/* With cancel_at 0 the call runs to its end. */
static void progress_is_heard(int in_batch, int cancel_at) {
    listener state = {.caller = pthread_self(), .cancel_at = cancel_at};
    dh_options options = DH_OPTIONS_INIT;
    options.threads = 3;
    options.progress = hear;
    options.progress_context = &state;
    dh_batch *batch = NULL;
    dh_solution *fit = NULL;
    dh_status status = in_batch ? dh_solve_batch(*samples, N_SAMPLES, N_RECORDS, NULL, 0, &options, &batch)
                                : dh_solve(*samples, N_SAMPLES, NULL, 0, &options, &fit);
    if (cancel_at)
        CHECK(status == DH_ERROR_CANCELLED && state.n_reports == cancel_at && !batch && !fit);
    else
        CHECK(status == DH_OK && state.done == 1);
    dh_free(batch);
    dh_free(fit);
}

int main(void) {
    make_records();
    for (uint32_t threads = 0; threads <= 3; threads++) results_are_those_of_separate_calls(threads);
    a_request_that_suits_no_record_is_one_error();
    for (int in_batch = 0; in_batch <= 1; in_batch++)
        for (int cancel_at = 0; cancel_at <= 2; cancel_at++) progress_is_heard(in_batch, cancel_at);
    return 0;
}
