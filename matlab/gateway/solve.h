/* The parts of the solve command. */
#ifndef DH_GATEWAY_SOLVE_H
#define DH_GATEWAY_SOLVE_H

#include "gateway.h"

#include <time.h>

#ifdef __GNUC__
#pragma GCC visibility push(hidden)
#endif

#define TWO_PI 6.283185307179586

typedef enum { DISPLAY_NEVER, DISPLAY_IF_SLOW, DISPLAY_ALWAYS } display_mode;

/* solve_settings.c: all of a call but its samples. */
typedef struct {
    const uint32_t *multiplicities;
    size_t n_nodes;
    dh_options options;
    double sample_rate;
    bool real;
    display_mode display;
} settings;

settings read_settings(call call, records records);

/* solve_hints.c */
void hint_at_misplaced_input(call call, records records);

/* solve_progress.c: the callback, which shows progress and heeds Ctrl-C. */
typedef struct {
    display_mode mode;
    time_t start;
    int percent_shown;
} progress;

progress start_progress(display_mode mode);
int hear_progress(double done, void *context);
void end_progress(const progress *state);

/* interrupt.c */
void watch_for_interrupt(void);
bool is_interrupted(void);
void raise_interrupt(void);

/* solve_outputs.c: a column, or an element of info, for each record. */
mxArray *node_matrix(const dh_batch *batch);
mxArray *coefficient_cell(const dh_batch *batch);
mxArray *info_array(const dh_batch *batch, const settings *settings);

/* solve_table.c */
void print_tables(const dh_batch *batch, const settings *settings);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#endif
