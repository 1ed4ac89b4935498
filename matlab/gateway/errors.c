/* The library's statuses and warning bits as errors and warnings with dh: identifiers. */
#include "gateway.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const identifiers[] = {
    [DH_ERROR_NOT_FINITE] = "dh:notFinite",
    [DH_ERROR_TOO_FEW_SAMPLES] = "dh:tooFewSamples",
    [DH_ERROR_INVALID_MULTIPLICITY] = "dh:invalidMultiplicity",
    [DH_ERROR_INVALID_ARGUMENT] = "dh:invalidArgument",
    [DH_ERROR_INVALID_OPTION] = "dh:invalidOption",
    [DH_ERROR_UNSUPPORTED_OPTION] = "dh:unsupportedOption",
    [DH_ERROR_LIMIT_EXCEEDED] = "dh:limitExceeded",
    [DH_ERROR_DEGENERATE] = "dh:degenerate",
    [DH_ERROR_NO_CANDIDATE] = "dh:noCandidate",
    [DH_ERROR_OUT_OF_MEMORY] = "dh:outOfMemory",
};

static const struct {
    uint32_t bit;
    const char *identifier, *text;
} doubts[] = {
    {DH_WARNING_AMBIGUOUS, "dh:ambiguous", "other nodes fit about as well: see info.rival"},
    {DH_WARNING_UNRESOLVED, "dh:unresolved",
     "nodes lie within their error bars of each other, or a leading coefficient is lost in the noise"},
    {DH_WARNING_MISFIT, "dh:misfit", "the residual still holds signal, or exceeds the noise bound"},
    {DH_WARNING_PATHS_FAILED, "dh:pathsFailed", "some homotopy paths were lost, so a better fit may have been missed"},
};

/* The library writes each position as "index N", counting from 0. MATLAB counts from 1. */
static const char *count_from_one(const char *message) {
    static const char marker[] = "index ";
    char *const result = allocate(2 * strlen(message), 1), *end = result;
    for (const char *found; (found = strstr(message, marker));) {
        const char *number = found + strlen(marker);
        end += sprintf(end, "%.*s", (int)(number - message), message);
        message = number;
        if (!isdigit((unsigned char)*number)) continue;
        char *rest;
        end += sprintf(end, "%lu", strtoul(number, &rest, 10) + 1);
        message = rest;
    }
    strcpy(end, message);
    return result;
}

void raise_on_failure(dh_status status) {
    if (status == DH_OK) return;
    const char *identifier = (size_t)status < COUNT(identifiers) ? identifiers[status] : NULL;
    mexErrMsgIdAndTxt(identifier ? identifier : "dh:internal", "%s", count_from_one(dh_last_error()));
}

void raise_warnings(uint32_t warnings) {
    for (size_t index = 0; index < COUNT(doubts); index++)
        if (warnings & doubts[index].bit) mexWarnMsgIdAndTxt(doubts[index].identifier, "%s", doubts[index].text);
}

/* A row cell of the identifiers that raise_warnings would use. */
mxArray *warning_names(uint32_t warnings) {
    size_t count = 0;
    for (size_t index = 0; index < COUNT(doubts); index++) count += (warnings & doubts[index].bit) != 0;
    mxArray *names = mxCreateCellMatrix(1, (mwSize)count);
    mwIndex filled = 0;
    for (size_t index = 0; index < COUNT(doubts); index++)
        if (warnings & doubts[index].bit) mxSetCell(names, filled++, mxCreateString(doubts[index].identifier));
    return names;
}
