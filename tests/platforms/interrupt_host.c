/* Plays MATLAB or Octave for the gateway's interrupt.c, or with neither defined a host that tells nothing of Ctrl-C. */
#include "../../matlab/gateway/interrupt.c"

#include <stdio.h>
#include <stdlib.h>

#ifdef OCTAVE
__declspec(dllexport)
#endif
volatile sig_atomic_t octave_interrupt_state;

#ifdef MATLAB
__declspec(dllexport) bool utIsInterruptPending(void) { return octave_interrupt_state; }
#endif

void *allocate(size_t count, size_t size) { return calloc(count + 1, size); }

/* Only raise_interrupt uses these. */
int mexEvalString(const char *statement) { return !statement; }
const char *formatted(const char *format, ...) { return format; }
void raise_failure(notice failure) { (void)failure; }

int main(void) {
    watch_for_interrupt();
    bool before = is_interrupted();
    octave_interrupt_state = 1;
    printf("%d%d", before, is_interrupted());
    return 0;
}
