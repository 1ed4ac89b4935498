/* Options, as name-value pairs or structs, and keywords. Names ignore case, and an unknown one lists the known ones. */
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

/* Octave 7 leaks the name of a complex array's class if that is asked for before its data. */
bool is_object(const mxArray *array, const char *class_name) {
    return !mxIsNumeric(array) && mxIsClass(array, class_name);
}

bool is_text(const mxArray *array) { return mxIsChar(array) || is_object(array, "string"); }

/* MATLAB's string objects are opaque to the MEX API. */
static const mxArray *without_strings(const mxArray *array) {
    if (!array || mxIsChar(array) || mxIsCell(array) || !is_object(array, "string")) return array;
    return apply("convertStringsToChars", array);
}

/* NULL unless the array is a row of text. Not mxArrayToString, whose result Octave does not reclaim. */
const char *read_text(const mxArray *array) {
    array = without_strings(array);
    if (!array || !mxIsChar(array) || mxGetM(array) > 1) return NULL;
    enum { MOST_BYTES = 4 }; /* That one of MATLAB's characters becomes. */
    size_t room = MOST_BYTES * mxGetNumberOfElements(array);
    char *text = allocate(room, 1);
    return mxGetString(array, text, (mwSize)room + 1) == 0 ? text : NULL;
}

/* The length of a word's beginning, which does not end inside a character of UTF-8. */
static int quoted_length(const char *word) {
    enum { MOST_QUOTED = 60 };
    int length = strlen(word) < MOST_QUOTED ? (int)strlen(word) : MOST_QUOTED;
    while (length > 0 && (word[length] & 0xC0) == 0x80) length--;
    return length;
}

static uint32_t look_up(const char *word, const keyword *known, const char *name) {
    for (const keyword *entry = known; entry->name; entry++)
        if (same_word(word, entry->name)) return entry->value;
    refuse("invalidOption", "unknown %s '%.*s': use one of %s", name, quoted_length(word), word, list(known));
    return 0;
}

uint32_t read_keyword(const mxArray *array, const keyword *known, const char *name) {
    const char *word = read_text(array);
    if (word) return look_up(word, known, name);
    refuse("invalidOption", "the %s must be given as text, one of %s", name, list(known));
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

static const mxArray *unless_empty(const mxArray *value) { return value && !mxIsEmpty(value) ? value : NULL; }

static void read_fields(const mxArray *options, const keyword *known, const mxArray **values) {
    if (mxGetNumberOfElements(options) != 1)
        refuse("invalidOption", "the options must be one struct, not an array of %d: in a call of struct(), a value "
                                "that is a cell needs double braces", (int)mxGetNumberOfElements(options));
    for (int field = 0; field < mxGetNumberOfFields(options); field++)
        values[look_up(mxGetFieldNameByNumber(options, field), known, "option name")] =
            unless_empty(mxGetFieldByNumber(options, 0, field));
}

/* Files the value of each pair, from input `first` on, at its keyword's place in `values`. A struct stands for the
 * pairs of its fields. The last of a repeated name holds, and an empty value stands for the default. */
void read_pairs(call call, size_t first, const keyword *known, const mxArray **values) {
    for (size_t index = first; index < call.n_inputs; index++) {
        const mxArray *input = call.inputs[index];
        if (mxIsStruct(input)) {
            read_fields(input, known, values);
            continue;
        }
        uint32_t place = read_keyword(input, known, "option name");
        if (++index == call.n_inputs)
            refuse("invalidOption", "'%s' has no value: options come in name-value pairs", read_text(input));
        values[place] = unless_empty(call.inputs[index]);
    }
}
