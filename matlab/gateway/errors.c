/* The library's statuses as errors with dh: identifiers. */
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
