/* A host may unload the shared library while a thread that used it lives on. */
#define _POSIX_C_SOURCE 200809L
#include "loader.h"

static void *fail_then_unload(void *unused) {
    const library loaded = load();
    dh_status (*solve)(const dh_complex *, size_t, const uint32_t *, size_t, const dh_options *, dh_solution **);
    find(&loaded, "dh_solve", &solve);
    dh_solution *fit;
    CHECK(solve(NULL, N_SAMPLES, SHAPE, N_NODES, NULL, &fit) == DH_ERROR_NULL_POINTER);
    CHECK(unload(&loaded));
    return unused;
}

static void *solve_batch_then_unload(void *unused) {
    const library loaded = load();
    dh_status (*solve)(const double *, size_t, size_t, const uint32_t *, size_t, const dh_options *, dh_batch **);
    void (*release)(void *);
    find(&loaded, "dh_solve_real_batch", &solve);
    find(&loaded, "dh_free", &release);
    double samples[4 * N_SAMPLES];
    for (int k = 0; k < 4 * N_SAMPLES; k++) samples[k] = cos(k);
    dh_options options = DH_OPTIONS_INIT;
    options.threads = 4;
    dh_batch *batch;
    CHECK(solve(samples, N_SAMPLES, 4, NULL, 0, &options, &batch) == DH_OK);
    release(batch);
    CHECK(unload(&loaded));
    return unused;
}

int main(void) {
    run_on_a_thread(fail_then_unload, NULL);
    run_on_a_thread(solve_batch_then_unload, NULL);
    return 0;
}
