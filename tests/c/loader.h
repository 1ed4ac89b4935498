/* Loading and unloading the shared library in DH_LIBRARY_FOLDER, as a host does. */
#ifndef LOADER_H
#define LOADER_H

#include "check.h"

#include <pthread.h>

#ifdef _WIN32
#include <windows.h>
#define LIBRARY_NAME "decimated_homotopy.dll"
#else
#include <dlfcn.h>
#ifdef __APPLE__
#define LIBRARY_NAME "libdecimated_homotopy.dylib"
#else
#define LIBRARY_NAME "libdecimated_homotopy.so"
#endif
#endif

typedef struct {
    char path[4096];
    void *handle;
} library;

static inline library load(void) {
    library loaded;
    CHECK(getenv("DH_LIBRARY_FOLDER") != NULL);
    snprintf(loaded.path, sizeof loaded.path, "%s/" LIBRARY_NAME, getenv("DH_LIBRARY_FOLDER"));
#ifdef _WIN32
    loaded.handle = LoadLibraryA(loaded.path);
#else
    loaded.handle = dlopen(loaded.path, RTLD_NOW);
#endif
    CHECK(loaded.handle != NULL);
    return loaded;
}

/* `function` points to the pointer that is to be set. */
static inline void find(const library *loaded, const char *name, void *function) {
#ifdef _WIN32
    FARPROC symbol = GetProcAddress(loaded->handle, name);
#else
    void *symbol = dlsym(loaded->handle, name);
#endif
    CHECK(symbol != NULL);
    memcpy(function, &symbol, sizeof symbol);
}

/* Whether the library is gone, where the system promises that. */
static inline int unload(const library *loaded) {
#ifdef _WIN32
    CHECK(FreeLibrary(loaded->handle));
    return GetModuleHandleA(LIBRARY_NAME) == NULL;
#else
    CHECK(dlclose(loaded->handle) == 0);
#ifdef __GLIBC__
    /* A pending thread-local destructor would make glibc keep it. */
    return dlopen(loaded->path, RTLD_NOW | RTLD_NOLOAD) == NULL;
#else
    return 1;
#endif
#endif
}

static inline void run_on_a_thread(void *(*work)(void *), void *argument) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, work, argument) == 0 && pthread_join(thread, NULL) == 0);
}

#endif
