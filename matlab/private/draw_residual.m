function draw_residual(panel, record)
    % The residual of dh_plot against time. An outlier past the edge of its channel's room is drawn on that edge.
    [residual, n_channels] = deal(record.residual, numel(record.noise));
    if n_channels > 1
        residual = residual ./ record.noise;
    end
    hidden = zeros(size(residual));
    hidden(record.weights == 0) = NaN;
    parts = {real(residual) + hidden, imag(residual) + hidden};
    edge = 1.5 * max([abs(parts{1}(:)); abs(parts{2}(:)); 0]);
    edge = edge + (edge == 0);
    [scale, levels] = deal(1, 0);
    if n_channels > 1
        [scale, levels] = deal(0.5 / edge, 1:n_channels);
    end

    grey = [0.55, 0.55, 0.55];
    curves = draw_trace(panel, record.time, levels + scale * parts{1}, grey);
    names = {''};
    if ~isreal(residual)
        curves(2) = draw_trace(panel, record.time, levels + scale * parts{2}, grey / 2);
        names = {'real', 'imaginary'};
    end
    if any(record.is_outlier(:))
        heights = levels + scale * min(max(real(residual), -edge), edge);
        [rows, ~] = find(record.is_outlier);
        curves(end + 1) = line(record.time(rows), heights(record.is_outlier), 'Parent', panel, ...
                               'Color', [0.85, 0.2, 0.1], 'LineStyle', 'none', 'Marker', 'x');
        names{end + 1} = sprintf('outliers: %d', numel(rows));
    end
    draw_key(panel, curves, names);
    set(panel, 'XLim', record.time([1, end]), 'Box', 'on');
    if n_channels > 1
        set(panel, 'YLim', [0.4, 0.6 + 1.12 * n_channels], 'YTick', channel_ticks(n_channels));
        ylabel(panel, 'residual of channel');
    else
        set(panel, 'YLim', [-1.1, 1.6] * edge);
        ylabel(panel, 'residual');
    end
end

function curve = draw_trace(panel, time, values, colour)
    % One curve for all channels. A sample with a gap on each side would not show in it, and gets a dot.
    [times, levels] = deal(repmat([time; NaN], size(values, 2), 1), reshape([values; NaN * values(1, :)], [], 1));
    curve = line(times(1:end - 1), levels(1:end - 1), 'Parent', panel, 'Color', colour);
    alone = ~isnan(levels) & isnan(circshift(levels, 1)) & isnan(circshift(levels, -1));
    if any(alone)
        line(times(alone), levels(alone), 'Parent', panel, 'Color', colour, 'LineStyle', 'none', 'Marker', '.');
    end
end
