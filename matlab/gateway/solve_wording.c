/* The library names options between backticks, as C spells them, and counts samples along the grid. The caller knows
 * neither. */
#include "solve.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Any other `option_name` is 'OptionName'. */
static const struct {
    const char *theirs, *ours;
} phrases[] = {
    {"set `damped`", "pass 'Damped', true"},
    {"set `decays_only`", "pass 'DecaysOnly', true"},
    {"set `omit_nan`", "pass 'OmitNaN', true"},
    {"set `noise` to outliers", "pass 'Noise', 'outliers'"},
    {"set `noise` to counts", "pass 'Noise', 'counts'"},
    {"set `max_multiplicity` to", "pass 'MaxMultiplicity',"},
    {"set `max_nodes` to", "pass 'MaxLines',"},
    {"`omit_nan`", "'OmitNaN'"},
    {"`max_nodes`", "'MaxLines'"},
    {"`probe_nodes`", "'Probe'"},
    {"`initial_nodes`", "'Initial'"},
    {"`known_nodes`", "'KnownFrequencies' or 'KnownNodes'"},
    {"compare the rival", "compare info.rival"},
    {"algorithm Decimated", "algorithm 'decimated'"},
    {"algorithm SingleNode", "algorithm 'single-node'"},
    {"algorithm Esprit", "algorithm 'esprit'"},
    {"algorithm Prony", "algorithm 'prony'"},
};

/* No phrase grows by more than this factor. */
enum { MOST_GROWTH = 3 };

static bool begins(const char *text, const char *start) { return strncmp(text, start, strlen(start)) == 0; }

const char *in_matlab_terms(const char *text) {
    if (!*text) return "";
    char *const result = allocate(MOST_GROWTH * strlen(text), 1), *end = result;
    for (bool in_name = false; *text;) {
        size_t index = 0;
        while (index < COUNT(phrases) && !begins(text, phrases[index].theirs)) index++;
        if (index < COUNT(phrases)) {
            end += sprintf(end, "%s", phrases[index].ours);
            text += strlen(phrases[index].theirs);
            continue;
        }
        const char letter = *text++;
        in_name ^= letter == '`';
        if (letter == '`' || !in_name)
            *end++ = letter == '`' ? '\'' : letter;
        else if (letter != '_')
            *end++ = text[-2] == '`' || text[-2] == '_' ? (char)toupper((unsigned char)letter) : letter;
    }
    return result;
}

static const char *with_row(const char *message, const time_grid *grid) {
    static const char *const markers[] = {"sample at index ", "count at index ", "weight at index "};
    for (size_t index = 0; index < COUNT(markers); index++) {
        const char *number = strstr(message, markers[index]);
        if (!number) continue;
        number += strlen(markers[index]);
        char *rest;
        const size_t row = row_of_point(grid, strtoul(number, &rest, 10));
        return formatted("%.*s%d%s", (int)(number - message), message, (int)row, rest);
    }
    return message;
}

notice describe_refusal(dh_status status, const char *message, const time_grid *grid) {
    return describe_failure(status, in_matlab_terms(with_row(message, grid)));
}

notice refusal_of(const dh_batch *batch, size_t record, const time_grid *grid) {
    return describe_refusal(batch->statuses[record], batch->messages[record], grid);
}
