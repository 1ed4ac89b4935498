/* Ctrl-C. Neither host documents a way to ask for it, or offers one to the linker on every system. So it is looked up
 * among the libraries that the host has loaded, and without it a call merely runs to its end. */
#define _GNU_SOURCE 1
#include "solve.h"

#include <signal.h>
#include <string.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#define PSAPI_VERSION 2 /* From kernel32, which every program links. */
#include <windows.h>

#include <psapi.h>

typedef FARPROC symbol;

static symbol find_symbol(const char *name) {
    DWORD room = 0, size = 0;
    if (!EnumProcessModules(GetCurrentProcess(), NULL, 0, &room)) return NULL;
    HMODULE *modules = allocate(room, 1);
    if (!EnumProcessModules(GetCurrentProcess(), modules, room, &size)) return NULL;
    symbol found = NULL;
    for (size_t index = 0; !found && index < (size < room ? size : room) / sizeof *modules; index++)
        found = GetProcAddress(modules[index], name);
    return found;
}
#else
#include <dlfcn.h>

typedef void *symbol;

static symbol find_symbol(const char *name) { return dlsym(RTLD_DEFAULT, name); }
#endif

static volatile sig_atomic_t *octave_state;
static bool (*matlab_query)(void);

void watch_for_interrupt(void) {
    static bool sought;
    if (sought) return;
    symbol state = find_symbol("octave_interrupt_state"), query = find_symbol("utIsInterruptPending");
    /* C has no cast between pointers to data and to functions. */
    memcpy(&octave_state, &state, sizeof state);
    memcpy(&matlab_query, &query, sizeof query);
    sought = true;
}

bool is_interrupted(void) { return octave_state ? *octave_state > 0 : matlab_query && matlab_query(); }

/* Any statement lets the host act on Ctrl-C in its own way, which `try` does not catch as it would an error. */
void raise_interrupt(void) {
    mexEvalString("[];");
    refuse("cancelled", "interrupted by Ctrl-C");
}
