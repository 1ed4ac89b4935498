/* Name-value pairs and keywords. Both ignore case, and an unknown one lists the known ones. */
#include "gateway.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool same_word(const char *left, const char *right) {
    for (; *left && *right; left++, right++)
        if (tolower((unsigned char)*left) != tolower((unsigned char)*right)) return false;
    return *left == *right;
}

static const char *list(const keyword *known) {
    size_t length = 0;
    for (const keyword *entry = known; entry->name; entry++) length += strlen(entry->name) + strlen(", ''");
    char *const text = allocate(length, 1), *end = text;
    for (const keyword *entry = known; entry->name; entry++)
        end += sprintf(end, "%s'%s'", entry == known ? "" : ", ", entry->name);
    return text;
}

bool is_text(const mxArray *array) { return mxIsChar(array) || mxIsClass(array, "string"); }

/* MATLAB's string objects are opaque to the MEX API. */
static const mxArray *without_strings(const mxArray *array) {
    if (!array || mxIsChar(array) || mxIsCell(array) || !mxIsClass(array, "string")) return array;
    return apply("convertStringsToChars", array);
}

/* NULL unless the array is a row of text. Not mxArrayToString, whose result Octave does not reclaim. */
const char *read_text(const mxArray *array) {
    array = without_strings(array);
    if (!array || !mxIsChar(array) || mxGetM(array) > 1) return NULL;
    size_t length = mxGetNumberOfElements(array);
    char *text = allocate(length, 1);
    return mxGetString(array, text, (mwSize)length + 1) == 0 ? text : NULL;
}

uint32_t read_keyword(const mxArray *array, const keyword *known, const char *name) {
    const char *word = read_text(array);
    if (!word) refuse("invalidOption", "the %s must be given as text, one of %s", name, list(known));
    for (const keyword *entry = known; word && entry->name; entry++)
        if (same_word(word, entry->name)) return entry->value;
    refuse("invalidOption", "unknown %s '%.60s': use one of %s", name, word, list(known));
    return 0;
}

/* One keyword or a cell of them, as the union of their bits. */
uint32_t read_keyword_set(const mxArray *array, const keyword *known, const char *name) {
    array = without_strings(array);
    if (!mxIsCell(array)) return read_keyword(array, known, name);
    uint32_t bits = 0;
    for (size_t index = 0; index < (size_t)mxGetNumberOfElements(array); index++)
        bits |= read_keyword(mxGetCell(array, (mwIndex)index), known, name);
    return bits;
}

/* Files the value of each pair, from input `first` on, at its keyword's place in `values`.
 * The last of a repeated name holds, and an empty value stands for the default. */
void read_pairs(call call, size_t first, const keyword *known, const mxArray **values) {
    for (size_t index = first; index < call.n_inputs; index += 2) {
        uint32_t place = read_keyword(call.inputs[index], known, "option name");
        if (index + 1 == call.n_inputs)
            refuse("invalidOption", "'%s' has no value: options come in name-value pairs",
                   read_text(call.inputs[index]));
        values[place] = mxIsEmpty(call.inputs[index + 1]) ? NULL : call.inputs[index + 1];
    }
}
