function draw_amplitudes(panel, info)
    % Each line's amplitude against the channel, for dh_plot. The scale is logarithmic, as channels differ in units.
    n_channels = size(info.amplitude, 2);
    set(panel, 'XLim', [0.5, n_channels + 0.5], 'XTick', channel_ticks(n_channels), 'Box', 'on');
    xlabel(panel, 'channel');
    ylabel(panel, 'amplitude');
    amplitude = info.amplitude;
    amplitude(amplitude == 0) = NaN;
    if all(isnan(amplitude(:)))
        return
    end
    limits = [min(amplitude(:)) / 3, max(amplitude(:)) * 3];
    limits(2) = limits(2) * (limits(2) / limits(1))^0.2;
    colours = get(panel, 'ColorOrder');
    count = size(amplitude, 1);
    names = arrayfun(@(frequency) sprintf('%.5g', frequency), info.frequency.', 'UniformOutput', false);
    doubtful = ~cellfun(@isempty, info.node_warnings);
    names(doubtful) = strcat(names(doubtful), ' ?');
    markers = {'o', 'x'};
    for j = count:-1:1
        style = {'Parent', panel, 'Color', colours(mod(j - 1, size(colours, 1)) + 1, :)};
        across = (1:n_channels) + 0.5 * (j - (count + 1) / 2) / count;
        ends = min(max(amplitude(j, :) + [-1; 1] * info.amplitude_std(j, :), limits(1)), limits(2));
        ends(:, isnan(amplitude(j, :))) = NaN;
        line(reshape([1; 1; NaN] * across, [], 1), reshape([ends; NaN * across], [], 1), style{:});
        points(j) = line(across, amplitude(j, :), style{:}, 'LineStyle', 'none', 'Marker', markers{1 + doubtful(j)}, ...
                         'MarkerSize', 4);
    end
    set(panel, 'YScale', 'log', 'YLim', limits);
    if count <= size(colours, 1)
        draw_key(panel, points, names);
    end
end
