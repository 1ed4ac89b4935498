function handles = dh_plot(x, z, a, info)
    % DH_PLOT  Draw a record's spectrum, the lines found in it, and the residual.
    %
    %   DH_PLOT(X, Z, A, INFO) draws the outputs of DH_SOLVE(X, ...) in the current figure:
    %     - the spectra of X and of the residual, with no window, and a stem for each line;
    %     - the same round the two closest lines, with a dot at each FFT bin;
    %     - the residual against time.
    %   A stem is as high as its line's mean amplitude. The bar across its top reaches one
    %   standard error to each side. The title names any warning.
    %
    %   For column r of a matrix, use DH_PLOT(X(:, r), Z(:, r), A(:, r), INFO(r)).
    %
    %   HANDLES = DH_PLOT(...) returns the three axes, in that order.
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
    check_inputs(x, z, a, info);
    x = double(full(x(:)));
    [residual, heights] = subtract_lines(x, z, a, info);
    spectra = transform([x, residual], info);
    [frequency_label, time_label] = axis_labels(info.sample_rate);

    clf();
    panels = [axes('Position', [0.09, 0.43, 0.36, 0.5])
              axes('Position', [0.52, 0.43, 0.45, 0.5])
              axes('Position', [0.09, 0.1, 0.88, 0.2])];
    whole = info.sample_rate * [~info.real * -0.5, 0.5];
    curves = draw_spectra(panels(1), spectra, whole, heights, info);
    names = {'record', 'residual', 'lines'};
    legend(curves, names(1:numel(curves)), 'Location', 'northeast');
    title(panels(1), strjoin([{'Spectrum'}, strrep(info.warnings, 'dh:', '')], ', '));
    ylabel(panels(1), 'amplitude (dB)');

    [near, heading] = close_up(info, info.sample_rate / numel(x), whole);
    draw_spectra(panels(2), spectra, near, heights, info);
    mark_bins(panels(2), spectra, near, get(curves(1), 'Color'));
    title(panels(2), heading);
    arrayfun(@(panel) xlabel(panel, frequency_label), panels(1:2));

    draw_residual(panels(3), residual, info.sample_rate, get(curves(2), 'Color'));
    xlabel(panels(3), time_label);
    if nargout > 0
        handles = panels;
    end
end

function check_inputs(x, z, a, info)
    if ~(isstruct(info) && all(isfield(info, {'frequency', 'real', 'error'})) && isnumeric(z) && iscell(a))
        refuse('dh:invalidArgument', 'z, a and info must be the three outputs of dh_solve');
    end
    if ~(isnumeric(x) && isvector(x) && numel(x) > 1 && isscalar(info))
        refuse('dh:invalidArgument', 'one record is drawn at a time: use dh_plot(x(:, r), z(:, r), a(:, r), info(r))');
    end
    if ~isempty(info.error)
        refuse(info.error.identifier, 'dh_solve refused this record: %s', info.error.message);
    end
    if min(numel(z), numel(a)) < numel(info.frequency)
        refuse('dh:invalidArgument', 'z and a must have an element for each of the %d lines', numel(info.frequency));
    end
end

function refuse(identifier, template, varargin)
    error(identifier, ['dh_plot: ', template], varargin{:});
end

function [residual, heights] = subtract_lines(x, z, a, info)
    residual = x;
    heights = zeros(size(info.frequency));
    for j = 1:numel(heights)
        wave = dh_synthesize(z(j), a(j), numel(x));
        heights(j) = mean(abs(wave));
        residual = residual - wave;
    end
    if info.real
        residual = real(residual);
    end
end

function spectra = transform(records, info)
    % Scaled so that a lone line peaks at its amplitude. Zeros pad the records, to give the peaks their shape.
    n = size(records, 1);
    spectra.padding = min(max(floor(2^22 / n), 2), 32);
    count = spectra.padding * n;
    spectra.index = (0:count - 1).' - floor(count / 2);
    spectra.frequency = spectra.index * info.sample_rate / count;
    spectra.amplitude = abs(fftshift(fft(records, count, 1), 1)) * (1 + info.real) / n;
end

function [limits, heading] = close_up(info, bin, whole)
    [sorted, order] = sort(info.frequency);
    if isempty(sorted)
        [limits, heading] = deal(whole, 'No lines');
        return
    end
    [~, first] = min([diff(sorted); Inf]);
    chosen = order(first:min(first + 1, end));
    ends = info.frequency(chosen([1, end]));
    margin = max(3 * bin, diff(ends) / 4);
    limits = [max(ends(1) - margin, whole(1)), min(ends(2) + margin, whole(2))];
    estimates = arrayfun(@with_error, info.frequency(chosen), info.frequency_std(chosen), 'UniformOutput', false);
    heading = strjoin(estimates.', '  and  ');
end

function text = with_error(value, deviation)
    % The value is given to the second digit of its error.
    if deviation == 0
        text = sprintf('%.10g', value);
    else
        digits = floor(log10(abs(value))) - floor(log10(deviation)) + 2;
        text = sprintf('%#.*g \\pm %#.2g', min(max(digits, 2), 15), value, deviation);
    end
end

function curves = draw_spectra(panel, spectra, limits, heights, info)
    shown = within(spectra.frequency, limits);
    [frequency, amplitude] = thin(spectra.frequency(shown), spectra.amplitude(shown, :));
    level = decibels(amplitude);
    bottom = 10 * floor(median(level(:, 2)) / 10) - 10;
    top = 10 * ceil(max([level(:); decibels(heights)]) / 10) + 10;
    curves = [line(frequency, level(:, 1), 'Parent', panel, 'Color', [0, 0.45, 0.74], 'LineWidth', 1)
              line(frequency, level(:, 2), 'Parent', panel, 'Color', [0.55, 0.55, 0.55])];
    if ~isempty(heights)
        curves(3) = draw_stems(panel, info, decibels(heights), bottom, (top - bottom) / 60);
    end
    set(panel, 'XLim', limits, 'YLim', [bottom, top], 'Box', 'on');
end

function stems = draw_stems(panel, info, tops, bottom, tick)
    % One curve, broken by NaN: each stem, the bar across its top, and a tick at each end of the bar.
    reach = min(info.frequency_std, info.sample_rate);
    gap = NaN;
    across = info.frequency + reach * [0, 0, gap, -1, 1, gap, -1, -1, gap, 1, 1, gap];
    up = tops + tick * [0, 0, gap, 0, 0, gap, -1, 1, gap, -1, 1, gap];
    up(:, 1) = bottom;
    stems = line(reshape(across.', [], 1), reshape(up.', [], 1), 'Parent', panel, ...
                 'Color', [0.85, 0.2, 0.1], 'LineWidth', 1);
end

function mark_bins(panel, spectra, limits, colour)
    most_dots = 100;
    bins = within(spectra.frequency, limits) & mod(spectra.index, spectra.padding) == 0;
    if nnz(bins) <= most_dots
        line(spectra.frequency(bins), decibels(spectra.amplitude(bins, 1)), 'Parent', panel, 'Color', colour, ...
             'LineStyle', 'none', 'Marker', 'o', 'MarkerSize', 4, 'MarkerFaceColor', colour);
    end
end

function draw_residual(panel, residual, sample_rate, colour)
    time = (0:numel(residual) - 1).' / sample_rate;
    parts = line(time, real(residual), 'Parent', panel, 'Color', colour);
    if ~isreal(residual)
        parts(2) = line(time, imag(residual), 'Parent', panel, 'Color', colour / 2);
        legend(parts, {'real', 'imaginary'});
    end
    set(panel, 'XLim', time([1, end]), 'Box', 'on');
    ylabel(panel, 'residual');
end

function [frequency, amplitude] = thin(frequency, amplitude)
    % Keeps the largest of each run of points, so that no peak is lost.
    most_points = 1000;
    group = ceil((1:numel(frequency)).' / ceil(numel(frequency) / most_points));
    frequency = accumarray(group, frequency) ./ accumarray(group, 1);
    amplitude = [accumarray(group, amplitude(:, 1), [], @max), accumarray(group, amplitude(:, 2), [], @max)];
end

function [frequency_label, time_label] = axis_labels(sample_rate)
    if sample_rate == 1
        [frequency_label, time_label] = deal('frequency (cycles a sample)', 'sample');
    else
        [frequency_label, time_label] = deal('frequency (Hz)', 'time (s)');
    end
end

function inside = within(values, limits)
    inside = values >= limits(1) & values <= limits(2);
end

function level = decibels(amplitude)
    level = 20 * log10(max(amplitude, realmin()));
end
