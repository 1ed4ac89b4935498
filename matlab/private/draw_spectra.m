function draw_spectra(panels, record, info)
    % The two upper panels of dh_plot: the whole spectrum, and that round the two closest lines.
    spectra = transform(record, info);
    whole = info.sample_rate * [~info.real * -0.5, 0.5];
    [curves, names] = draw_range(panels(1), spectra, whole, info);
    draw_key(panels(1), curves, names);
    title(panels(1), strjoin([{'Spectrum'}, strrep(info.warnings, 'dh:', '')], ', '));
    labels = {'amplitude (dB)', 'amplitude over noise (dB)'};
    ylabel(panels(1), labels{1 + (numel(record.noise) > 1)});

    [near, chosen] = close_up(info, info.sample_rate / numel(record.time), whole);
    draw_range(panels(2), spectra, near, info);
    mark_bins(panels(2), spectra, near, get(curves(1), 'Color'));
    describe_lines(panels(2), info, chosen);
end

function spectra = transform(record, info)
    % Scaled so that a lone line peaks at its amplitude. Zeros pad the records, to give the peaks their shape.
    [n, n_channels] = size(record.samples);
    spectra.padding = min(max(floor(2^22 / (n * n_channels)), 2), 32);
    count = spectra.padding * n;
    spectra.index = (0:count - 1).' - floor(count / 2);
    spectra.frequency = spectra.index * info.sample_rate / count;
    [spectra.amplitude, spectra.heights] = deal(zeros(count, 2), zeros(size(info.frequency)));
    live = find(any(record.weights, 1));
    for channel = live
        weights = record.weights(:, channel);
        parts = [record.samples(:, channel), record.residual(:, channel)] .* (weights / sum(weights));
        parts(weights == 0, :) = 0;
        unit = sqrt(numel(live)) * record.noise(channel)^(n_channels > 1);
        own = abs(fftshift(fft(parts, count, 1), 1)) * (1 + info.real);
        spectra.amplitude = hypot(spectra.amplitude, own / unit);
        spectra.heights = hypot(spectra.heights, record.heights(:, channel) / unit);
    end
end

function [limits, chosen] = close_up(info, bin, whole)
    [sorted, order] = sort(info.frequency);
    if isempty(sorted)
        [limits, chosen] = deal(whole, []);
        return
    end
    [~, first] = min([diff(sorted); Inf]);
    chosen = order(first:min(first + 1, end));
    ends = info.frequency(chosen([1, end]));
    margin = max(3 * bin, diff(ends) / 4);
    limits = [max(ends(1) - margin, whole(1)), min(ends(2) + margin, whole(2))];
end

function [curves, names] = draw_range(panel, spectra, limits, info)
    shown = within(spectra.frequency, limits);
    [frequency, amplitude] = thin(spectra.frequency(shown), spectra.amplitude(shown, :));
    [level, tops] = deal(decibels(amplitude), decibels(spectra.heights));
    bottom = 10 * floor(median(level(:, 2)) / 10) - 10;
    highest = max([level(:); tops(within(info.frequency, limits))]);
    % The top fifth is kept free for text.
    top = 10 * ceil((highest + (highest - bottom) / 4) / 10);
    curves = [line(frequency, level(:, 1), 'Parent', panel, 'Color', [0, 0.45, 0.74], 'LineWidth', 1)
              line(frequency, level(:, 2), 'Parent', panel, 'Color', [0.55, 0.55, 0.55])];
    names = {'record', 'residual'};
    doubtful = ~cellfun(@isempty, info.node_warnings);
    kinds = struct('name', {'lines', 'doubtful'}, 'lines', {~doubtful, doubtful}, 'stroke', {'-', '--'}, ...
                   'colour', {[0.85, 0.2, 0.1], [0.75, 0, 0.75]});
    for kind = kinds([any(~doubtful), any(doubtful)])
        reach = min(info.frequency_std(kind.lines), info.sample_rate);
        [across, up] = stems(info.frequency(kind.lines), reach, tops(kind.lines), bottom, (top - bottom) / 60);
        curves(end + 1) = line(across, up, 'Parent', panel, 'Color', kind.colour, 'LineStyle', kind.stroke, ...
                               'LineWidth', 1); %#ok<AGROW>
        names{end + 1} = kind.name; %#ok<AGROW>
    end
    set(panel, 'XLim', limits, 'YLim', [bottom, top], 'Box', 'on');
end

function [across, up] = stems(frequency, reach, tops, bottom, tick)
    % One curve, broken by NaN: each stem, the bar across its top, and a tick at each end of the bar.
    gap = NaN;
    across = frequency + reach * [0, 0, gap, -1, 1, gap, -1, -1, gap, 1, 1, gap];
    up = tops + tick * [0, 0, gap, 0, 0, gap, -1, 1, gap, -1, 1, gap];
    up(:, 1) = bottom;
    [across, up] = deal(reshape(across.', [], 1), reshape(up.', [], 1));
end

function mark_bins(panel, spectra, limits, colour)
    most_dots = 100;
    bins = within(spectra.frequency, limits) & mod(spectra.index, spectra.padding) == 0;
    if nnz(bins) <= most_dots
        line(spectra.frequency(bins), decibels(spectra.amplitude(bins, 1)), 'Parent', panel, 'Color', colour, ...
             'LineStyle', 'none', 'Marker', 'o', 'MarkerSize', 4, 'MarkerFaceColor', colour);
    end
end

function [frequency, amplitude] = thin(frequency, amplitude)
    % Keeps the largest of each run of points, so that no peak is lost.
    most_points = 1000;
    group = ceil((1:numel(frequency)).' / ceil(numel(frequency) / most_points));
    frequency = accumarray(group, frequency) ./ accumarray(group, 1);
    amplitude = [accumarray(group, amplitude(:, 1), [], @max), accumarray(group, amplitude(:, 2), [], @max)];
end

function inside = within(values, limits)
    inside = values >= limits(1) & values <= limits(2);
end

function level = decibels(amplitude)
    level = 20 * log10(max(amplitude, realmin()));
end
