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

/* The first input, as a full array of doubles. A vector is one column. */
typedef struct {
    const mxArray *array;
    size_t n_rows, n_columns, n_pages;
    bool is_complex;
} samples;

/* solve_times.c: the even grid on which the rows lie. */
typedef struct {
    size_t n_rows, n_points;
    /* The point of each row, or NULL without 'Times'. */
    const size_t *places;
    double origin, rate;
} time_grid;

time_grid read_times(const mxArray *given, size_t n_rows);
/* Between indices into columns of rows and into columns of points. */
size_t point_of_row(const time_grid *grid, size_t index);
size_t row_of_point(const time_grid *grid, size_t index);
/* The nodes of lines that neither decay nor grow, at frequencies in the units of the grid's rate. */
complex_vector steady_nodes(const double *frequencies, size_t count, const time_grid *grid);

/* solve_choice.c */
double read_tolerance(const mxArray *given);
double read_false_alarm(const mxArray *given);
uint32_t read_max_lines(const mxArray *given, size_t n_nodes);
complex_vector read_probes(const mxArray *given, const time_grid *grid, bool real);

/* solve_settings.c: all of a call but its samples. */
typedef struct {
    const char *name;
    const mxArray *value;
} named_value;

typedef struct {
    const uint32_t *multiplicities;
    size_t n_nodes;
    dh_options options;
    time_grid grid;
    const mxArray *weights;
    bool real, has_channels;
    display_mode display;
    /* The options that shape the answer, and that no other field of info records. */
    const named_value *request;
    size_t n_requested;
} settings;

settings read_settings(call call, samples samples);

/* solve_records.c: the samples as the library takes them, with a value at each point of the grid. */
typedef struct {
    const void *values;
    const double *weights;
    size_t n_channels, count;
} records;

samples read_samples(const mxArray *array);
records lay_out(samples samples, const settings *settings);
size_t count_missing(const records *records, const settings *settings, size_t record);

/* solve_hints.c */
void hint_at_misplaced_input(call call, samples samples);

/* solve_wording.c: the library's texts with MATLAB's names, and the caller's rows. They outlive the library's. */
const char *in_matlab_terms(const char *text);
notice describe_refusal(dh_status status, const char *message, const time_grid *grid);
notice refusal_of(const dh_batch *batch, size_t record, const time_grid *grid);

/* solve_doubts.c */
const notice *describe_doubts(const dh_batch *batch, const settings *settings);
mxArray *warning_names(uint32_t warnings);
const char *warning_words(uint32_t warnings);
bool is_left_out(const dh_solution *fit, size_t channel);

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
mxArray *coefficient_cell(const dh_batch *batch, const settings *settings);
mxArray *info_array(const dh_batch *batch, const settings *settings);
double quality_factor(const dh_solution *fit, size_t node);

/* solve_table.c */
void print_tables(const dh_batch *batch, const records *records, const settings *settings);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#endif
