function draw_decays(panel, x, z, a, info, record)
    % The second panel of dh_plot for pure decays: the record, the fit and each of its terms against time, on a
    % logarithmic scale, where a decay is a straight line. Of several channels it shows the one with the most signal.
    [~, channel] = max(vecnorm(record.heights, 2, 1) ./ record.noise);
    count = numel(record.time);
    samples = NaN(count, 1);
    samples(record.places) = x(:, channel);
    samples(record.weights(:, channel) == 0) = NaN;
    terms = zeros(count, numel(info.frequency));
    for j = 1:size(terms, 2)
        terms(:, j) = dh_synthesize(z(j), a(j, channel), count);
    end
    if info.real
        terms = real(terms);
    end
    fit = abs(sum(terms, 2));
    samples = abs(samples);
    range = range_of(samples, fit, record.noise(channel));
    shown = @(values) above(values, range(1));

    curves = line(record.time, shown(samples), 'Parent', panel, 'Color', [0.4, 0.65, 0.87], 'LineStyle', 'none', ...
                  'Marker', '.', 'MarkerSize', 3, 'Tag', 'record');
    curves(2) = line(record.time, shown(fit), 'Parent', panel, 'Color', [0.85, 0.2, 0.1], 'LineWidth', 1, 'Tag', 'fit');
    names = {'record', 'fit'};
    if size(terms, 2) > 1
        times = repmat([record.time; NaN], size(terms, 2), 1);
        levels = reshape([shown(abs(terms)); NaN(1, size(terms, 2))], [], 1);
        curves(3) = line(times, levels, 'Parent', panel, 'Color', [0.3, 0.3, 0.3], 'LineStyle', '--', 'Tag', 'terms');
        names{3} = 'each term';
    end
    set(panel, 'YScale', 'log', 'XLim', record.time([1, end]), 'YLim', range, 'Box', 'on');
    draw_key(panel, curves, names);
    if size(x, 2) > 1
        ylabel(panel, sprintf('magnitude in channel %d', channel));
    else
        ylabel(panel, 'magnitude');
    end
end

function range = range_of(samples, fit, noise)
    below_noise = 0.1;  % Nearly all samples of noise alone are larger than this share of its rms.
    below_fit = 0.3;  % Room for the samples to scatter under the fit.
    for_text = 0.3;  % The headroom, as a share of the decades that are drawn.
    highest = max([samples; fit]);
    lowest = max(below_noise * noise, below_fit * min(fit));
    lowest = min(lowest, below_fit * highest);
    range = [lowest, highest * (highest / lowest)^for_text];
end

function values = above(values, lowest)
    % A logarithmic scale has no place for zero.
    values(values < lowest) = NaN;
end
