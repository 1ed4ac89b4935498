/* A host may unload the shared library while a thread that used it lives on. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <dlfcn.h>
#include <pthread.h>

#ifdef __APPLE__
#define EXTENSION "dylib"
#else
#define EXTENSION "so"
#endif

static void unload(void *library, const char *path) {
    CHECK(dlclose(library) == 0);
#ifdef __GLIBC__
    /* A pending thread-local destructor would make glibc keep the library loaded. */
    CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
#else
    (void)path;
#endif
}

static void *fail_then_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library != NULL);
    dh_status (*solve)(const dh_complex *, size_t, const uint32_t *, size_t, const dh_options *, dh_solution **);
    void *symbol = dlsym(library, "dh_solve");
    CHECK(symbol != NULL);
    memcpy(&solve, &symbol, sizeof solve);
    dh_solution *fit;
    CHECK(solve(NULL, N_SAMPLES, SHAPE, N_NODES, NULL, &fit) == DH_ERROR_NULL_POINTER);
    unload(library, path);
    return NULL;
}

static void *solve_batch_then_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library != NULL);
    dh_status (*solve)(const double *, size_t, size_t, const uint32_t *, size_t, const dh_options *, dh_batch **);
    void (*release)(void *);
    void *symbols[] = {dlsym(library, "dh_solve_real_batch"), dlsym(library, "dh_free")};
    CHECK(symbols[0] && symbols[1]);
    memcpy(&solve, &symbols[0], sizeof solve);
    memcpy(&release, &symbols[1], sizeof release);
    double samples[4 * N_SAMPLES];
    for (int k = 0; k < 4 * N_SAMPLES; k++) samples[k] = cos(k);
    dh_options options = DH_OPTIONS_INIT;
    options.threads = 4;
    dh_batch *batch;
    CHECK(solve(samples, N_SAMPLES, 4, NULL, 0, &options, &batch) == DH_OK);
    release(batch);
    unload(library, path);
    return NULL;
}

static void run_on_a_thread(void *(*work)(void *), char *path) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, work, path) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
}

int main(void) {
    char path[4096];
    CHECK(getenv("DH_LIBRARY_FOLDER") != NULL);
    snprintf(path, sizeof path, "%s/libdecimated_homotopy." EXTENSION, getenv("DH_LIBRARY_FOLDER"));
    run_on_a_thread(fail_then_unload, path);
    run_on_a_thread(solve_batch_then_unload, path);
    return 0;
}
