function handles = dh_plot(x, z, a, info)
    % DH_PLOT  Draw a record's spectrum, its lines, the detection limit and the residual.
    %
    %   DH_PLOT(X, Z, A, INFO) draws the outputs of DH_SOLVE(X, ...) in the current figure:
    %     - the spectra of X and of the residual, with no window, a stem for each line, and
    %       the detection limit: a further steady line above it would have shown;
    %     - the same round the two closest significant lines, or round the strongest if no
    %       two are close, with a dot at each FFT bin, and with their decay rates, quality
    %       factors and amplitudes. For pure decays this panel has instead the record, the
    %       fit and its terms against time, on a logarithmic scale;
    %     - the residual against time, broken at each gap, with a cross for each outlier;
    %     - for several channels, each line's amplitude in each, with its standard error.
    %   A stem is as high as its line's mean amplitude. The bar across its top reaches one
    %   standard error to each side. A doubtful line's stem is dashed, and the title names
    %   any warning. The spectra heed the weights, and leave out gaps, outliers, and
    %   any offset or trend that was fitted.
    %
    %   To have the detection limit, DH_PLOT repeats the solve with 'Probe', and so takes at
    %   least as long. No limit is drawn for an 'Algorithm' other than the default, or if X
    %   does not give the answer that is passed.
    %
    %   Channels have units of their own, so their spectra are averaged, and their
    %   residuals stacked, in units of each one's noise.
    %
    %   For column r of a matrix, use DH_PLOT(X(:, r), Z(:, r), A(:, r), INFO(r)), and for
    %   page r of channels DH_PLOT(X(:, :, r), Z(:, r), A(:, :, r), INFO(r)).
    %
    %   HANDLES = DH_PLOT(...) returns the three or four axes, in that order.
    %
    %   Example:
    %     t = (0:999)' / 1000;
    %     x = cos(2 * pi * 50 * t) + cos(2 * pi * 50.4 * t) + 0.02 * randn(1000, 1);
    %     [z, a, info] = dh_solve(x, [1 1], 'SampleRate', 1000);
    %     dh_plot(x, z, a, info);
    %     disp([info.frequency, info.frequency_std])
    %
    %   See also DH_SOLVE.

    if nargin ~= 4
        refuse('dh:usage', 'wrong number of inputs: use dh_plot(x, z, a, info), with the outputs of dh_solve');
    end
    if isvector(x)
        x = x(:);
    end
    if isvector(a) && iscolumn(x)
        a = a(:);
    end
    check_inputs(x, z, a, info);
    x = double(full(x));
    record = subtract_lines(x, z, a, info);
    whole = info.sample_rate * [~info.real * -0.5, 0.5];
    close_up = choose_close_up(info, record, whole);
    probes = place_probes(info, record, whole, close_up.range);
    spectra = measure_spectra(record, info, probes, ask_limits(x, z, info, record.places, probes));
    [frequency_label, time_label] = axis_labels(info);
    has_channels = size(x, 2) > 1;

    clf();
    panels = place_panels(has_channels);
    draw_overview(panels(1), spectra, whole, info);
    xlabel(panels(1), frequency_label);
    if close_up.of_decays
        draw_decays(panels(2), x, z, a, info, record);
        describe_decays(panels(2), info, close_up.lines);
        xlabel(panels(2), time_label);
    else
        draw_spectrum(panels(2), spectra, close_up.range, info);
        describe_lines(panels(2), info, close_up.lines);
        xlabel(panels(2), frequency_label);
    end
    draw_residual(panels(3), record);
    xlabel(panels(3), time_label);
    if has_channels
        draw_amplitudes(panels(4), info);
    end
    arrayfun(@(panel) set(get(panel, 'Title'), 'FontWeight', 'normal'), panels);
    if nargout > 0
        handles = panels;
    end
end

function check_inputs(x, z, a, info)
    if ~(isstruct(info) && all(isfield(info, {'frequency', 'real', 'error', 'times'})) && isnumeric(z) && iscell(a))
        refuse('dh:invalidArgument', 'z, a and info must be the three outputs of dh_solve');
    end
    if ~(isnumeric(x) && ismatrix(x) && size(x, 1) > 1 && isscalar(info))
        refuse('dh:invalidArgument', ['one record is drawn at a time: use dh_plot(x(:, r), z(:, r), a(:, r), ', ...
                                      'info(r)), or with channels x(:, :, r) and a(:, :, r)']);
    end
    if ~isempty(info.error)
        refuse(info.error.identifier, 'dh_solve refused this record: %s', info.error.message);
    end
    [n_lines, n_channels] = size(info.amplitude);
    if size(x, 2) ~= n_channels
        refuse('dh:invalidArgument', 'x must have a column for each of the %d channels that were fitted', n_channels);
    end
    if n_lines > 0 && (min(numel(z), size(a, 1)) < n_lines || size(a, 2) < n_channels)
        refuse('dh:invalidArgument', 'z and a must have an element for each of the %d lines', n_lines);
    end
    rows = [numel(info.times), size(info.weights, 1)];
    if any(rows > 0 & rows ~= size(x, 1)) || any(info.outliers > numel(x))
        refuse('dh:invalidArgument', 'x must be the samples that dh_solve was given, but has %d rows', size(x, 1));
    end
end

function refuse(identifier, template, varargin)
    error(identifier, ['dh_plot: ', template], varargin{:});
end

function draw_overview(panel, spectra, whole, info)
    [curves, names] = draw_spectrum(panel, spectra, whole, info);
    draw_key(panel, curves, names);
    title(panel, strjoin([{'Spectrum'}, strrep(info.warnings, 'dh:', '')], ', '));
    if size(info.amplitude, 2) > 1
        ylabel(panel, 'amplitude over noise (dB)');
    else
        ylabel(panel, 'amplitude (dB)');
    end
end

function panels = place_panels(has_channels)
    places = [0.1, 0.43, 0.36, 0.5
              0.53, 0.43, 0.44, 0.5
              0.1, 0.1, 0.87, 0.22];
    if has_channels
        places = [0.08, 0.56, 0.36, 0.37
                  0.53, 0.56, 0.44, 0.37
                  0.08, 0.09, 0.36, 0.36
                  0.53, 0.09, 0.44, 0.36];
    end
    for index = size(places, 1):-1:1
        panels(index, 1) = axes('Position', places(index, :), 'FontSize', 8);
    end
end

function [frequency_label, time_label] = axis_labels(info)
    if ~isempty(info.times)
        [frequency_label, time_label] = deal('frequency (cycles a unit of time)', 'time');
    elseif info.sample_rate == 1
        [frequency_label, time_label] = deal('frequency (cycles a sample)', 'sample');
    else
        [frequency_label, time_label] = deal('frequency (Hz)', 'time (s)');
    end
end
