/* The progress callback. It runs under the library's frames, so it must not call anything of the host's that could
 * raise an error or act on Ctrl-C. It only looks whether Ctrl-C is pending. */
#define _POSIX_C_SOURCE 200809L
#include "solve.h"

#ifdef _WIN32
#include <io.h>
#define isatty _isatty
#else
#include <unistd.h>
#endif

enum { SLOW_SECONDS = 2, STANDARD_OUTPUT = 1, NOT_SHOWN = -1 };

progress start_progress(display_mode mode) {
    watch_for_interrupt();
    return (progress){mode, time(NULL), NOT_SHOWN};
}

static void show(progress *state, int percent) {
    if (percent == state->percent_shown) return;
    mexPrintf("%s%3d%%", state->percent_shown == NOT_SHOWN ? "dh_solve: " : "\b\b\b\b", percent);
    state->percent_shown = percent;
}

int hear_progress(double done, void *context) {
    progress *state = context;
    /* Output that another program reads gets no display that was not asked for. */
    if (state->mode == DISPLAY_IF_SLOW && difftime(time(NULL), state->start) >= SLOW_SECONDS)
        state->mode = isatty(STANDARD_OUTPUT) ? DISPLAY_ALWAYS : DISPLAY_NEVER;
    if (state->mode == DISPLAY_ALWAYS) show(state, (int)(100 * done));
    return is_interrupted();
}

void end_progress(const progress *state) {
    if (state->percent_shown != NOT_SHOWN) mexPrintf("\n");
}
