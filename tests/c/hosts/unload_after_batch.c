/* A host may load the library, run a batch and unload it, again and again, on threads that end afterwards. */
#define _POSIX_C_SOURCE 200809L
#include "../check.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>

static char path[4096];

static void *solve_then_unload(void *threads) {
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library != NULL);
    __typeof__(dh_solve_batch) *solve;
    __typeof__(dh_free) *release;
    *(void **)&solve = dlsym(library, "dh_solve_batch");
    *(void **)&release = dlsym(library, "dh_free");
    CHECK(solve && release);

    const record data = noisy_record();
    const dh_options options = {.struct_size = sizeof options, .threads = *(uint32_t *)threads};
    dh_batch *batch;
    CHECK(solve(data.samples, N_SAMPLES / 2, 2, SHAPE, 1, &options, &batch) == DH_OK);
    release(batch);
    CHECK(dlclose(library) == 0);
    return NULL;
}

int main(void) {
    CHECK(getenv("DH_LIBRARY_FOLDER") != NULL);
    snprintf(path, sizeof path, "%s/libdecimated_homotopy.so", getenv("DH_LIBRARY_FOLDER"));
    /* Often enough to use up the process's thread keys, if each loading kept one. */
    for (uint32_t threads = 1; threads <= 2; threads++)
        for (int turn = 0; turn <= PTHREAD_KEYS_MAX; turn++) {
            pthread_t thread;
            CHECK(pthread_create(&thread, NULL, solve_then_unload, &threads) == 0 && pthread_join(thread, NULL) == 0);
        }
    return 0;
}
