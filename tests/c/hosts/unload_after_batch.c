/* A host may load the library, run a batch and unload it, again and again, on threads that end afterwards. */
#define _POSIX_C_SOURCE 200809L
#include "../loader.h"

/* Enough to use up the process's thread keys, if each loading kept one: glibc has 1,024, and Windows 1,088. */
enum { N_TURNS = 1100 };

static void *solve_then_unload(void *threads) {
    const library loaded = load();
    __typeof__(dh_solve_batch) *solve;
    __typeof__(dh_free) *release;
    find(&loaded, "dh_solve_batch", &solve);
    find(&loaded, "dh_free", &release);

    const record data = noisy_record();
    const dh_options options = {.struct_size = sizeof options, .threads = *(uint32_t *)threads};
    dh_batch *batch;
    CHECK(solve(data.samples, N_SAMPLES / 2, 2, SHAPE, 1, &options, &batch) == DH_OK);
    release(batch);
    unload(&loaded);
    return NULL;
}

int main(void) {
    for (uint32_t threads = 2; threads > 0; threads--)
        for (int turn = 0; turn < N_TURNS; turn++) run_on_a_thread(solve_then_unload, &threads);
    return 0;
}
