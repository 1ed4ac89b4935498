/* The multiplicities and name-value pairs of dh_solve. */
#include "solve.h"

#include <math.h>

enum {
    SAMPLE_RATE,
    TIMES,
    REAL,
    DAMPED,
    DECAYS_ONLY,
    MAX_MULTIPLICITY,
    MAX_LINES,
    TOLERANCE,
    FALSE_ALARM,
    PROBE,
    BAND,
    TREND,
    KNOWN_FREQUENCIES,
    KNOWN_NODES,
    KNOWN_MULTIPLICITIES,
    WEIGHTS,
    OMIT_NAN,
    NOISE,
    CHANNELS,
    NOISE_BOUND,
    INITIAL,
    THREADS,
    PROGRESS,
    ALGORITHM,
    DECIMATION,
    PRUNING,
    INITIAL_RADIUS,
    N_OPTIONS
};

static const keyword option_names[] = {
    {"SampleRate", SAMPLE_RATE},
    {"Times", TIMES},
    {"Real", REAL},
    {"Damped", DAMPED},
    {"DecaysOnly", DECAYS_ONLY},
    {"MaxMultiplicity", MAX_MULTIPLICITY},
    {"MaxLines", MAX_LINES},
    {"Tolerance", TOLERANCE},
    {"FalseAlarm", FALSE_ALARM},
    {"Probe", PROBE},
    {"Band", BAND},
    {"Trend", TREND},
    {"KnownFrequencies", KNOWN_FREQUENCIES},
    {"KnownNodes", KNOWN_NODES},
    {"KnownMultiplicities", KNOWN_MULTIPLICITIES},
    {"Weights", WEIGHTS},
    {"OmitNaN", OMIT_NAN},
    {"Noise", NOISE},
    {"Channels", CHANNELS},
    {"NoiseBound", NOISE_BOUND},
    {"Initial", INITIAL},
    {"Threads", THREADS},
    {"Progress", PROGRESS},
    {"Algorithm", ALGORITHM},
    {"Decimation", DECIMATION},
    {"Pruning", PRUNING},
    {"InitialRadius", INITIAL_RADIUS},
    {NULL, 0},
};

static const keyword algorithms[] = {
    {"auto", DH_ALGORITHM_AUTO},
    {"decimated", DH_ALGORITHM_DECIMATED},
    {"single-node", DH_ALGORITHM_SINGLE_NODE},
    {"esprit", DH_ALGORITHM_ESPRIT},
    {"prony", DH_ALGORITHM_PRONY},
    {NULL, 0},
};

static const keyword strategies[] = {
    {"exhaustive", DH_PRUNING_EXHAUSTIVE},
    {"prefilter", DH_PRUNING_PREFILTER},
    {"initial", DH_PRUNING_INITIAL},
    {NULL, 0},
};

static const keyword noise_models[] = {
    {"gaussian", DH_NOISE_GAUSSIAN},
    {"outliers", DH_NOISE_OUTLIERS},
    {"counts", DH_NOISE_COUNTS},
    {NULL, 0},
};

static time_grid read_grid(const mxArray **given, size_t n_rows) {
    if (given[TIMES] && given[SAMPLE_RATE])
        refuse("invalidOption", "both 'Times' and 'SampleRate' are given: the times set the rate, so drop one");
    if (given[TIMES]) return read_times(given[TIMES], n_rows);
    double rate = given[SAMPLE_RATE] ? read_number(given[SAMPLE_RATE], "'SampleRate'") : 1;
    if (!(isfinite(rate) && rate > 0))
        refuse("invalidOption", "'SampleRate' is %g: it must be positive and finite", rate);
    return (time_grid){.n_rows = n_rows, .n_points = n_rows, .rate = rate};
}

static const dh_complex *read_guess(const mxArray *given, size_t n_nodes) {
    complex_vector guess = read_complex_vector(given, "'Initial'");
    if (guess.count != n_nodes)
        refuse("invalidOption", "'Initial' has %d nodes: one for each of the %d multiplicities is needed",
               (int)guess.count, (int)n_nodes);
    return guess.values;
}

/* Checked here too, so that the message is in the caller's units. */
static void read_band(const mxArray *given, settings *settings) {
    const double *ends = read_real_vector(given, "'Band'"), rate = settings->grid.rate;
    if (mxGetNumberOfElements(given) != 2) refuse("invalidOption", "'Band' must be two frequencies, [low high]");
    double least = settings->real ? 0 : -rate, most = settings->real ? rate / 2 : rate;
    if (!(least <= ends[0] && ends[0] < ends[1] && ends[1] <= most && ends[1] - ends[0] <= rate))
        refuse("invalidOption", "'Band' is [%g %g]: at a sample rate of %g its ends must ascend and lie in [%g %g]%s",
               ends[0], ends[1], rate, least, most, settings->real ? "" : ", at most the rate apart");
    settings->options.band_low = TWO_PI * (ends[0] / rate);
    settings->options.band_high = TWO_PI * (ends[1] / rate);
}

static complex_vector read_known_nodes(const mxArray **given, const time_grid *grid) {
    if (given[KNOWN_NODES] && given[KNOWN_FREQUENCIES])
        refuse("invalidOption", "both 'KnownNodes' and 'KnownFrequencies' are given: put all lines in one of them");
    if (given[KNOWN_NODES]) return read_complex_vector(given[KNOWN_NODES], "'KnownNodes'");
    if (!given[KNOWN_FREQUENCIES]) return (complex_vector){NULL, 0};
    const double *frequencies = read_real_vector(given[KNOWN_FREQUENCIES], "'KnownFrequencies'");
    return steady_nodes(frequencies, mxGetNumberOfElements(given[KNOWN_FREQUENCIES]), grid);
}

/* A trend is one more known node, at 1. */
static void read_known_lines(const mxArray **given, settings *settings) {
    complex_vector known = read_known_nodes(given, &settings->grid);
    size_t count = known.count;
    const uint32_t *stated = NULL;
    if (given[KNOWN_MULTIPLICITIES]) stated = read_multiplicities(given[KNOWN_MULTIPLICITIES], &count);
    if (count != known.count)
        refuse("invalidOption", "'KnownMultiplicities' has %d values: one for each of the %d known lines is needed",
               (int)count, (int)known.count);
    if (count == 0 && !given[TREND]) return;
    dh_complex *nodes = allocate(count + 1, sizeof *nodes);
    uint32_t *multiplicities = allocate(count + 1, sizeof *multiplicities);
    for (size_t index = 0; index < count; index++) {
        nodes[index] = known.values[index];
        multiplicities[index] = stated ? stated[index] : 1;
    }
    if (given[TREND]) {
        nodes[count] = (dh_complex){1, 0};
        multiplicities[count++] = (uint32_t)read_count(given[TREND], "'Trend'") + 1;
    }
    settings->options.n_known_nodes = count;
    settings->options.known_nodes = nodes;
    settings->options.known_multiplicities = multiplicities;
}

static dh_options read_plain_options(const mxArray **given) {
    dh_options options = DH_OPTIONS_INIT;
    if (given[DAMPED]) options.damped = read_flag(given[DAMPED], "'Damped'");
    if (given[DECAYS_ONLY]) options.decays_only = read_flag(given[DECAYS_ONLY], "'DecaysOnly'");
    if (given[MAX_MULTIPLICITY] && read_number(given[MAX_MULTIPLICITY], "'MaxMultiplicity'") != INFINITY)
        options.max_multiplicity = (uint32_t)read_count(given[MAX_MULTIPLICITY], "'MaxMultiplicity'");
    if (given[OMIT_NAN]) options.omit_nan = read_flag(given[OMIT_NAN], "'OmitNaN'");
    if (given[NOISE]) options.noise = read_keyword(given[NOISE], noise_models, "noise model");
    if (given[NOISE_BOUND]) options.noise_bound = read_number(given[NOISE_BOUND], "'NoiseBound'");
    if (given[THREADS]) options.threads = (uint32_t)read_count(given[THREADS], "'Threads'");
    if (given[ALGORITHM]) options.algorithm = read_keyword(given[ALGORITHM], algorithms, "algorithm");
    if (given[DECIMATION]) options.decimation = read_count(given[DECIMATION], "'Decimation'");
    if (given[PRUNING]) options.pruning = read_keyword_set(given[PRUNING], strategies, "pruning strategy");
    if (given[INITIAL_RADIUS]) options.initial_radius = read_number(given[INITIAL_RADIUS], "'InitialRadius'");
    return options;
}

static void read_choice(const mxArray **given, settings *settings) {
    dh_options *options = &settings->options;
    if (given[MAX_LINES]) options->max_nodes = read_max_lines(given[MAX_LINES], settings->n_nodes);
    if (given[TOLERANCE]) options->tolerance = read_tolerance(given[TOLERANCE]);
    if (given[FALSE_ALARM]) options->false_alarm = read_false_alarm(given[FALSE_ALARM]);
    if (!given[PROBE]) return;
    const complex_vector probes = read_probes(given[PROBE], &settings->grid, settings->real);
    options->probe_nodes = probes.values;
    options->n_probes = probes.count;
}

/* The name of an option of read_choice that is in force, or NULL. */
static const char *any_choice(const dh_options *options) {
    if (options->max_nodes != 0) return "'MaxLines'";
    if (options->tolerance != 0) return "'Tolerance'";
    if (options->false_alarm != 0) return "'FalseAlarm'";
    return options->n_probes != 0 ? "'Probe'" : NULL;
}

/* The library refuses these too, but cannot name the cause as the caller knows it. */
static void check_algorithm(const mxArray **given, const settings *settings) {
    const uint32_t algorithm = settings->options.algorithm;
    if (algorithm == DH_ALGORITHM_AUTO) return;
    if (settings->real && !given[REAL] && algorithm != DH_ALGORITHM_ESPRIT)
        refuse("unsupportedOption", "only the default algorithm and 'esprit' fit real records: pass 'Real', false for "
                                    "the complex model, in which each sinusoid is two nodes");
    if (settings->grid.n_points > settings->grid.n_rows)
        refuse("unsupportedOption", "'Times' has gaps, which only the default algorithm takes: drop 'Algorithm'");
    const char *choice = any_choice(&settings->options);
    if (choice) refuse("unsupportedOption", "only the default algorithm takes %s: drop that, or 'Algorithm'", choice);
}

static bool belongs_in_request(uint32_t option) {
    const bool shows_in_info =
        option == SAMPLE_RATE || option == TIMES || option == WEIGHTS || option == REAL || option == CHANNELS;
    const bool leaves_fit_alone = option == PROBE || option == THREADS || option == PROGRESS;
    return !shows_in_info && !leaves_fit_alone;
}

static void note_request(const mxArray **given, settings *settings) {
    named_value *request = allocate(N_OPTIONS, sizeof *request);
    for (const keyword *option = option_names; option->name; option++)
        if (given[option->value] && belongs_in_request(option->value))
            request[settings->n_requested++] = (named_value){option->name, given[option->value]};
    settings->request = request;
}

settings read_settings(call call, samples samples) {
    settings settings = {.display = DISPLAY_IF_SLOW};
    bool has_multiplicities = call.n_inputs > 1 && !is_text(call.inputs[1]) && !mxIsStruct(call.inputs[1]);
    if (has_multiplicities) hint_at_misplaced_input(call, samples);
    if (has_multiplicities) settings.multiplicities = read_multiplicities(call.inputs[1], &settings.n_nodes);
    const mxArray *given[N_OPTIONS] = {NULL};
    read_pairs(call, has_multiplicities ? 2 : 1, option_names, given);

    settings.grid = read_grid(given, samples.n_rows);
    settings.real = given[REAL] ? read_flag(given[REAL], "'Real'") : !samples.is_complex;
    settings.has_channels = given[CHANNELS] && read_flag(given[CHANNELS], "'Channels'");
    settings.weights = given[WEIGHTS];
    settings.options = read_plain_options(given);
    read_choice(given, &settings);
    check_algorithm(given, &settings);
    if (given[PROGRESS]) settings.display = read_flag(given[PROGRESS], "'Progress'") ? DISPLAY_ALWAYS : DISPLAY_NEVER;
    if (given[INITIAL]) settings.options.initial_nodes = read_guess(given[INITIAL], settings.n_nodes);
    if (given[BAND]) read_band(given[BAND], &settings);
    read_known_lines(given, &settings);
    note_request(given, &settings);
    return settings;
}
