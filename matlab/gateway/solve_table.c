/* What dh_solve prints when no output is asked for. */
#include "solve.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_COLUMNS = 13, CELL_SIZE = 32, OUTLIERS_LISTED = 10 };

/* A table is drawn twice: first to measure its columns, and then to print them. */
typedef struct {
    int widths[MOST_COLUMNS];
    size_t column;
    bool prints;
} pen;

static void put(pen *pen, const char *format, ...) {
    char text[CELL_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    int *width = &pen->widths[pen->column++];
    if ((int)strlen(text) > *width) *width = (int)strlen(text);
    if (pen->prints) mexPrintf("  %*s", *width, text);
}

static void end_row(pen *pen, const char *remark) {
    if (pen->prints) mexPrintf("%s\n", remark);
    pen->column = 0;
}

static void put_heading(pen *pen, const char *name) {
    put(pen, "%s", name);
    put(pen, "+-");
}

/* Every digit is shown, zeros too. A whole number has no point, and an exponent only if it is long. */
static void put_digits(pen *pen, double value, int digits) {
    /* From here on an exponent is the shorter. */
    static const double LONG_NUMBER = 1e7;
    const bool is_whole = fabs(value) >= pow(10, digits - 1) - 0.05;
    if (isinf(value))
        put(pen, "%sInf", value < 0 ? "-" : "");
    else if (is_whole && fabs(value) < LONG_NUMBER)
        put(pen, "%.0f", value);
    else
        put(pen, "%#.*g", digits, value);
}

/* A figure that has no error, and is good to two digits. Zero means that there is none. */
static void put_rough(pen *pen, double value) {
    if (value == 0)
        put(pen, "%s", "");
    else
        put_digits(pen, value, 2);
}

/* The value is given to the second digit of its error. */
static void put_estimate(pen *pen, double value, double error) {
    if (error == 0) {
        put(pen, "%.10g", value);
        put(pen, "%s", "");
        return;
    }
    double digits = floor(log10(fabs(value))) - floor(log10(error)) + 2;
    put_digits(pen, value, (int)fmin(fmax(digits, 2), 15));
    put_rough(pen, error);
}

/* That of a line on a real record's axis is exactly 0 or pi, whose ten digits would only widen the column. */
static void put_phase(pen *pen, double phase, double error) {
    if (error != 0) {
        put_estimate(pen, phase, error);
        return;
    }
    put(pen, "%.5g", phase);
    put(pen, "%s", "");
}

static void put_coefficient(pen *pen, const dh_solution *fit, size_t index) {
    const dh_complex value = fit->coefficients[index];
    put_estimate(pen, hypot(value.re, value.im), fit->amplitude_std[index]);
    put_phase(pen, atan2(value.im, value.re), fit->phase_std[index]);
}

static bool decays(const dh_solution *fit, size_t node) { return fit->decays[node] != 0 || fit->decay_std[node] != 0; }

static bool rings(const dh_solution *fit, size_t node) { return fit->decays[node] != 0 && fit->angles[node] != 0; }

static void put_quality(pen *pen, const dh_solution *fit, size_t node) {
    if (rings(fit, node))
        put_digits(pen, quality_factor(fit, node), 4);
    else
        put(pen, "%s", "");
}

static bool is_impure(const dh_solution *fit, size_t node) { return fit->impurity[node] > 0; }

static bool has_resolution(const dh_solution *fit, size_t node) { return fit->resolution[node] > 0; }

static bool any_node(const dh_solution *fit, bool (*holds)(const dh_solution *, size_t)) {
    for (size_t node = 0; node < fit->n_nodes; node++)
        if (holds(fit, node)) return true;
    return false;
}

static const char *remark_on(const dh_solution *fit, const settings *settings, size_t node) {
    const char *known = node + settings->options.n_known_nodes >= fit->n_nodes ? "  known" : "";
    const uint32_t doubts = fit->node_warnings[node];
    return doubts ? formatted("%s  ? %s", known, warning_words(doubts)) : known;
}

/* With several channels the lines are numbered, and their amplitudes have a table of their own. */
static void draw_lines(pen *pen, const dh_solution *fit, const settings *settings) {
    const double rate = settings->grid.rate;
    const bool is_plain = fit->n_channels == 1;
    const bool has_decay = any_node(fit, decays);
    const bool has_quality = any_node(fit, rings);
    const bool shows_resolution = any_node(fit, has_resolution);
    const bool shows_impurity = any_node(fit, is_impure);
    /* Pure decays are told apart by their rates, which have no factor of 2 pi. */
    const bool of_decays = settings->options.decays_only;
    const double resolution_unit = of_decays ? rate : rate / TWO_PI;
    if (!is_plain) put(pen, "line");
    put_heading(pen, "frequency");
    if (has_decay) put_heading(pen, "decay rate");
    if (has_quality) put(pen, "quality");
    if (is_plain) put_heading(pen, "amplitude");
    if (is_plain) put_heading(pen, "phase");
    put(pen, "multiplicity");
    if (shows_resolution) put(pen, "%s", of_decays ? "rate resolution" : "resolution");
    if (shows_impurity) put(pen, "impurity");
    end_row(pen, "");
    for (size_t node = 0, first = 0; node < fit->n_nodes; first += fit->multiplicities[node++]) {
        if (!is_plain) put(pen, "%d", (int)node + 1);
        put_estimate(pen, fit->angles[node] * rate / TWO_PI, fit->angle_std[node] * rate / TWO_PI);
        if (has_decay) put_estimate(pen, fit->decays[node] * rate, fit->decay_std[node] * rate);
        if (has_quality) put_quality(pen, fit, node);
        if (is_plain) put_coefficient(pen, fit, first);
        put(pen, "%d", (int)fit->multiplicities[node]);
        if (shows_resolution) put_rough(pen, fit->resolution[node] * resolution_unit);
        if (shows_impurity) put_rough(pen, fit->impurity[node]);
        end_row(pen, remark_on(fit, settings, node));
    }
}

static void draw_channels(pen *pen, const dh_solution *fit, const settings *settings) {
    put(pen, "channel");
    put(pen, "line");
    put_heading(pen, "amplitude");
    put_heading(pen, "phase");
    end_row(pen, "");
    for (size_t channel = 0; channel < fit->n_channels; channel++) {
        if (is_left_out(fit, channel)) {
            put(pen, "%d", (int)channel + 1);
            end_row(pen, "  left out");
            continue;
        }
        size_t first = channel * fit->n_coefficients;
        for (size_t node = 0; node < fit->n_nodes; first += fit->multiplicities[node++]) {
            put(pen, "%d", (int)channel + 1);
            put(pen, "%d", (int)node + 1);
            put_coefficient(pen, fit, first);
            end_row(pen, remark_on(fit, settings, node));
        }
    }
}

static void print_table(void (*draw)(pen *, const dh_solution *, const settings *), const dh_solution *fit,
                        const settings *settings) {
    pen pen = {.prints = false};
    draw(&pen, fit, settings);
    pen.prints = true;
    draw(&pen, fit, settings);
}

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

static void print_heading(const dh_solution *fit, size_t n_missing, size_t n_samples) {
    mexPrintf("%d line%s", (int)fit->n_nodes, plural(fit->n_nodes));
    if (fit->n_channels > 1) mexPrintf(" in %d channels", (int)fit->n_channels);
    mexPrintf(", residual %.3g rms", fit->residual_rms);
    if (n_missing > 0) mexPrintf(", %d of %d samples missing", (int)n_missing, (int)n_samples);
    mexPrintf("\n");
}

static void print_outliers(const dh_solution *fit, const time_grid *grid) {
    mexPrintf("%d outlier%s set aside:", (int)fit->n_outliers, plural(fit->n_outliers));
    for (size_t listed = 0; listed < fit->n_outliers && listed < OUTLIERS_LISTED; listed++) {
        const size_t index = row_of_point(grid, fit->outliers[listed]);
        mexPrintf(" x(%d", (int)(index % grid->n_rows) + 1);
        if (fit->n_channels > 1) mexPrintf(",%d", (int)(index / grid->n_rows) + 1);
        mexPrintf(")");
    }
    mexPrintf("%s\n", fit->n_outliers > OUTLIERS_LISTED ? " and more: see info.outliers" : "");
}

void print_tables(const dh_batch *batch, const records *records, const settings *settings) {
    for (size_t record = 0; record < batch->n_records; record++) {
        const dh_solution *fit = batch->solutions[record];
        if (batch->n_records > 1)
            mexPrintf("%s%s %d: ", record ? "\n" : "", settings->has_channels ? "Page" : "Column", (int)record + 1);
        if (!fit) {
            mexPrintf("%s\n", refusal_of(batch, record, &settings->grid).message);
            continue;
        }
        print_heading(fit, count_missing(records, settings, record), settings->grid.n_points * fit->n_channels);
        if (fit->n_nodes > 0) print_table(draw_lines, fit, settings);
        if (fit->n_nodes > 0 && fit->n_channels > 1) print_table(draw_channels, fit, settings);
        if (fit->n_outliers > 0) print_outliers(fit, &settings->grid);
    }
}
