/* A host may unload the shared library while a thread that met an error in it lives on. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <dlfcn.h>
#include <pthread.h>

#ifdef __APPLE__
#define EXTENSION "dylib"
#else
#define EXTENSION "so"
#endif

static void *fail_then_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library != NULL);
    dh_status (*solve)(const dh_complex *, size_t, const uint32_t *, size_t, const dh_options *, dh_solution **);
    void *symbol = dlsym(library, "dh_solve");
    CHECK(symbol != NULL);
    memcpy(&solve, &symbol, sizeof solve);
    dh_solution *fit;
    CHECK(solve(NULL, N_SAMPLES, SHAPE, N_NODES, NULL, &fit) == DH_ERROR_NULL_POINTER);
    CHECK(dlclose(library) == 0);
#ifdef __GLIBC__
    /* A pending thread-local destructor would make glibc keep the library loaded. */
    CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
#endif
    return NULL;
}

int main(void) {
    char path[4096];
    CHECK(getenv("DH_LIBRARY_FOLDER") != NULL);
    snprintf(path, sizeof path, "%s/libdecimated_homotopy." EXTENSION, getenv("DH_LIBRARY_FOLDER"));
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, fail_then_unload, path) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    return 0;
}
