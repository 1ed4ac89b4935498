/* Errors and warnings, in the name of the function that the user called. */
#include "gateway.h"

#include <stdarg.h>
#include <stdio.h>

/* Of the call in progress. Hosts run a MEX file on one thread. */
static const char *speaker, *hint;

void speak_as(const char *function) {
    speaker = function;
    hint = NULL;
}

void add_hint(const char *text) { hint = text; }

const char *formatted(const char *format, ...) {
    va_list values;
    va_start(values, format);
    int length = vsnprintf(NULL, 0, format, values);
    va_end(values);
    if (length < 0) return format;
    char *text = allocate((size_t)length, 1);
    va_start(values, format);
    vsnprintf(text, (size_t)length + 1, format, values);
    va_end(values);
    return text;
}

/* Not mexErrMsgIdAndTxt or its twin for warnings: Octave begins their messages with the name of the MEX file. */
static void tell(const char *function, notice notice, bool ends_call) {
    const char *message = speaker ? formatted("%s: %s", speaker, notice.message) : notice.message;
    mxArray *inputs[] = {mxCreateString(notice.identifier), mxCreateString("%s"), mxCreateString(message)};
    if (ends_call) release_memory();
    call_host(function, (int)COUNT(inputs), inputs, NULL);
}

void raise_warning(notice doubt) { tell("warning", doubt, false); }

void raise_failure(notice failure) {
    if (hint) failure.message = formatted("%s. %s", failure.message, hint);
    tell("error", failure, true);
    /* Reached only if the user has a function of that name. The callers rely on not being returned to. */
    mexErrMsgIdAndTxt("dh:internal", "%s", "the call failed, but a function named error on the path returned");
}
