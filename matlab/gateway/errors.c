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
    {DH_WARNING_UNFINISHED, "dh:unfinished", "the search reached its limit of work while the fit still improved"},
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

/* The result outlives `message`. */
notice describe_failure(dh_status status, const char *message) {
    const char *identifier = (size_t)status < COUNT(identifiers) ? identifiers[status] : NULL;
    return (notice){identifier ? identifier : "dh:internal", count_from_one(message)};
}

void raise_on_failure(dh_status status) {
    if (status != DH_OK) raise_failure(describe_failure(status, dh_last_error()));
}

/* The records that have a warning bit, or with no bit those that were refused. */
typedef struct {
    size_t count, first;
} tally;

static tally find_records(const dh_batch *batch, uint32_t bit) {
    tally found = {0, 0};
    for (size_t record = 0; record < batch->n_records; record++) {
        const dh_solution *fit = batch->solutions[record];
        if ((fit ? (fit->warnings & bit) != 0 : bit == 0) && found.count++ == 0) found.first = record;
    }
    return found;
}

static const char *with_columns(const char *text, tally found, size_t n_records) {
    if (n_records == 1) return text;
    if (found.count == 1) return formatted("column %d: %s", (int)found.first + 1, text);
    return formatted("column %d, the first of %d such: %s", (int)found.first + 1, (int)found.count, text);
}

/* One warning of each kind that the batch calls for, and then one with no identifier. They outlive the batch. */
const notice *describe_doubts(const dh_batch *batch) {
    notice *const notices = allocate(COUNT(doubts) + 2, sizeof *notices), *next = notices;
    for (size_t index = 0; index < COUNT(doubts); index++) {
        tally found = find_records(batch, doubts[index].bit);
        if (found.count > 0)
            *next++ = (notice){doubts[index].identifier, with_columns(doubts[index].text, found, batch->n_records)};
    }
    tally refused = find_records(batch, 0);
    if (refused.count > 0) {
        const char *cause = count_from_one(batch->messages[refused.first]);
        *next = (notice){"dh:recordRefused", with_columns(cause, refused, batch->n_records)};
    }
    return notices;
}

/* A row cell of the identifiers of these warning bits. */
mxArray *warning_names(uint32_t warnings) {
    size_t count = 0;
    for (size_t index = 0; index < COUNT(doubts); index++) count += (warnings & doubts[index].bit) != 0;
    mxArray *names = mxCreateCellMatrix(1, (mwSize)count);
    mwIndex filled = 0;
    for (size_t index = 0; index < COUNT(doubts); index++)
        if (warnings & doubts[index].bit) mxSetCell(names, filled++, mxCreateString(doubts[index].identifier));
    return names;
}
