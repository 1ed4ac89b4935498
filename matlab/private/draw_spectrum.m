function [curves, names] = draw_spectrum(panel, spectra, range, info)
    % A panel of dh_plot: the spectra, the detection limit and the lines over a RANGE of frequencies.
    shown = within(spectra.frequency, range);
    [frequency, amplitude] = thin(spectra.frequency(shown), spectra.amplitude(shown, :));
    level = decibels(amplitude);
    tops = decibels(spectra.heights);
    probed = within(spectra.probes, range);
    probes = spectra.probes(probed);
    limit = cut_off(20 * log10(spectra.limit(probed)), probes, info, tops, spectra.bin);
    bottom = 10 * floor(min([median(level(:, 2)); usual_level(limit)]) / 10) - 10;
    highest = max([level(:); tops(within(info.frequency, range)); usual_level(limit)]);
    % The top fifth is kept free for text.
    top = 10 * ceil((highest + (highest - bottom) / 4) / 10);

    blue = [0, 0.45, 0.74];
    curves = [line(frequency, level(:, 1), 'Parent', panel, 'Color', blue, 'LineWidth', 1, 'Tag', 'record')
              line(frequency, level(:, 2), 'Parent', panel, 'Color', [0.55, 0.55, 0.55], 'Tag', 'residual')];
    names = {'record', 'residual'};
    if any(isfinite(limit))
        curves(end + 1) = line(probes, limit, 'Parent', panel, 'Color', [0.1, 0.6, 0.2], 'LineWidth', 1, ...
                               'Tag', 'limit');
        names{end + 1} = 'limit';
    end
    doubtful = ~cellfun(@isempty, info.node_warnings);
    kinds = struct('name', {'lines', 'doubtful'}, 'lines', {~doubtful, doubtful}, 'stroke', {'-', '--'}, ...
                   'colour', {[0.85, 0.2, 0.1], [0.75, 0, 0.75]});
    for kind = kinds([any(~doubtful), any(doubtful)])
        reach = min(info.frequency_std(kind.lines), info.sample_rate);
        [across, up] = stems(info.frequency(kind.lines), reach, tops(kind.lines), bottom, (top - bottom) / 60);
        curves(end + 1) = line(across, up, 'Parent', panel, 'Color', kind.colour, 'LineStyle', kind.stroke, ...
                               'LineWidth', 1, 'Tag', kind.name); %#ok<AGROW>
        names{end + 1} = kind.name; %#ok<AGROW>
    end
    mark_bins(panel, spectra, range, blue);
    set(panel, 'XLim', range, 'YLim', [bottom, top], 'Box', 'on');
end

function level = usual_level(limit)
    % Empty if there is no limit. It needs room too: above all else in a record without lines, and below all else
    % where the residual holds interference.
    level = [];
    if any(isfinite(limit))
        level = median(limit(isfinite(limit)));
    end
end

function limit = cut_off(limit, probes, info, tops, bin)
    % The limit rises without end toward each line, and would look like a taller one. Within a bin of a line it is
    % left out from the height of the stem on, or from that of the tallest stem so near.
    ceiling = NaN(size(limit));
    for j = 1:numel(tops)
        beside = abs(probes - info.frequency(j)) < bin;
        ceiling(beside) = max(ceiling(beside), tops(j));
    end
    limit(limit > ceiling | isinf(limit)) = NaN;
end

function [across, up] = stems(frequency, reach, tops, bottom, tick)
    % One curve, broken by NaN: each stem, the bar across its top, and a tick at each end of the bar.
    gap = NaN;
    across = frequency + reach * [0, 0, gap, -1, 1, gap, -1, -1, gap, 1, 1, gap];
    up = tops + tick * [0, 0, gap, 0, 0, gap, -1, 1, gap, -1, 1, gap];
    up(:, 1) = bottom;
    [across, up] = deal(reshape(across.', [], 1), reshape(up.', [], 1));
end

function mark_bins(panel, spectra, range, colour)
    most_dots = 100;  % More would run together.
    bins = within(spectra.frequency, range) & spectra.is_bin;
    if nnz(bins) <= most_dots
        line(spectra.frequency(bins), decibels(spectra.amplitude(bins, 1)), 'Parent', panel, 'Color', colour, ...
             'LineStyle', 'none', 'Marker', 'o', 'MarkerSize', 4, 'MarkerFaceColor', colour, 'Tag', 'bins');
    end
end

function [frequency, amplitude] = thin(frequency, amplitude)
    % Keeps the largest of each run of points, so that no peak is lost.
    most_points = 1000;
    group = ceil((1:numel(frequency)).' / ceil(numel(frequency) / most_points));
    frequency = accumarray(group, frequency) ./ accumarray(group, 1);
    amplitude = [accumarray(group, amplitude(:, 1), [], @max), accumarray(group, amplitude(:, 2), [], @max)];
end

function inside = within(values, range)
    inside = values >= range(1) & values <= range(2);
end

function level = decibels(amplitude)
    level = 20 * log10(max(amplitude, realmin()));
end
