/* The library's warning bits as warnings with dh: identifiers. */
#include "solve.h"

#include <math.h>
#include <string.h>

#define PREFIX "dh:"

static const struct {
    uint32_t bit;
    const char *identifier, *text;
} doubts[] = {
    {DH_WARNING_AMBIGUOUS, PREFIX "ambiguous", "a rival fit is about as good"},
    {DH_WARNING_UNRESOLVED, PREFIX "unresolved", "some lines are not resolved"},
    {DH_WARNING_MISFIT, PREFIX "misfit", "the residual is not the noise that was assumed"},
    {DH_WARNING_PATHS_FAILED, PREFIX "pathsFailed", "a better fit may have been missed"},
    {DH_WARNING_UNFINISHED, PREFIX "unfinished", "the search was cut short"},
    {DH_WARNING_DEAD_CHANNEL, PREFIX "deadChannel", "left out of the fit"},
    {DH_WARNING_FAINT, PREFIX "faint", "some lines may be noise"},
};

/* Nothing is known of such a channel's coefficients, which are returned as zero. */
bool is_left_out(const dh_solution *fit, size_t channel) {
    if (!(fit->warnings & DH_WARNING_DEAD_CHANNEL) || fit->n_coefficients == 0) return false;
    const size_t first = channel * fit->n_coefficients;
    return isinf(fit->amplitude_std[first]) && fit->coefficients[first].re == 0 && fit->coefficients[first].im == 0;
}

typedef struct {
    size_t count, first;
} tally;

/* The records that have a warning bit, or with no bit those that were refused. */
static tally find_records(const dh_batch *batch, uint32_t bit) {
    tally found = {0, 0};
    for (size_t record = 0; record < batch->n_records; record++) {
        const dh_solution *fit = batch->solutions[record];
        if ((fit ? (fit->warnings & bit) != 0 : bit == 0) && found.count++ == 0) found.first = record;
    }
    return found;
}

static tally find_dead_channels(const dh_solution *fit) {
    tally found = {0, 0};
    for (size_t channel = 0; channel < fit->n_channels; channel++)
        if (is_left_out(fit, channel) && found.count++ == 0) found.first = channel;
    return found;
}

static const char *with_place(const char *noun, tally found, const char *text) {
    if (!noun || found.count == 0) return text;
    if (found.count == 1) return formatted("%s %d: %s", noun, (int)found.first + 1, text);
    return formatted("%s %d, the first of %d such: %s", noun, (int)found.first + 1, (int)found.count, text);
}

/* One warning of each kind that the batch calls for, and then one with no identifier. They outlive the batch.
 * Each carries the advice, since any of the others may have been turned off. */
const notice *describe_doubts(const dh_batch *batch, const settings *settings) {
    const char *noun = batch->n_records == 1 ? NULL : settings->has_channels ? "page" : "column";
    notice *const notices = allocate(COUNT(doubts) + 2, sizeof *notices), *next = notices;
    for (size_t index = 0; index < COUNT(doubts); index++) {
        const tally found = find_records(batch, doubts[index].bit);
        if (found.count == 0) continue;
        const dh_solution *fit = batch->solutions[found.first];
        const char *text = formatted("%s. %s", doubts[index].text, in_matlab_terms(fit->advice));
        if (doubts[index].bit == DH_WARNING_DEAD_CHANNEL) text = with_place("channel", find_dead_channels(fit), text);
        *next++ = (notice){doubts[index].identifier, with_place(noun, found, text)};
    }
    const tally refused = find_records(batch, 0);
    if (refused.count > 0) {
        const char *cause = refusal_of(batch, refused.first, &settings->grid).message;
        *next = (notice){PREFIX "recordRefused", with_place(noun, refused, cause)};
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

/* The same as one text, without the prefix. */
const char *warning_words(uint32_t warnings) {
    const char *words = "";
    for (size_t index = 0; index < COUNT(doubts); index++)
        if (warnings & doubts[index].bit)
            words = formatted("%s%s%s", words, *words ? ", " : "", doubts[index].identifier + strlen(PREFIX));
    return words;
}
