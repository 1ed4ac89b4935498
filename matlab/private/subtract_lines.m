function record = subtract_lines(x, z, a, info)
    % What dh_plot draws. These have a row for each point of the grid of times, and a column for each channel:
    %   samples             less any offset or trend, whose leakage would bury the lines; NaN where one is missing
    %   residual            NaN there too
    %   weights             0 there, at an outlier, and in a channel that was left out
    %   is_outlier
    % Besides: time, the places of the rows of X on that grid, the noise of each channel, and the heights of the lines
    % in each channel.
    [places, origin] = deal((1:size(x, 1)).', 0);
    if ~isempty(info.times)
        origin = info.times(1);
        places = round((info.times - origin) * info.sample_rate) + 1;
    end
    [count, n_channels] = deal(places(end), size(x, 2));
    record.places = places;
    record.time = origin + (0:count - 1).' / info.sample_rate;

    weights = double(isfinite(x));
    if ~isempty(info.weights)
        weights = weights .* info.weights / max(info.weights(:));
    end
    if ~isempty(info.amplitude)
        weights(:, all(info.amplitude == 0 & isinf(info.amplitude_std), 1)) = 0;
    end
    x(weights == 0) = NaN;
    is_outlier = false(size(x));
    is_outlier(info.outliers) = true;
    record.samples = on_grid(x, places, NaN(count, n_channels));
    record.weights = on_grid(weights .* ~is_outlier, places, zeros(count, n_channels));
    record.is_outlier = on_grid(is_outlier, places, false(count, n_channels));

    record.residual = record.samples;
    record.heights = zeros(size(info.amplitude));
    for channel = 1:n_channels
        for j = 1:numel(info.frequency)
            wave = dh_synthesize(z(j), a(j, channel), count);
            record.heights(j, channel) = sum(abs(wave) .* record.weights(:, channel)) / sum(record.weights(:, channel));
            record.residual(:, channel) = record.residual(:, channel) - wave;
            if z(j) == 1
                record.samples(:, channel) = record.samples(:, channel) - wave;
            end
        end
    end
    if info.real
        [record.samples, record.residual] = deal(real(record.samples), real(record.residual));
    end
    used = record.residual;
    used(record.weights == 0) = 0;
    record.noise = max(vecnorm(used .* sqrt(record.weights), 2, 1) ./ sqrt(sum(record.weights, 1)), ...
                       max(eps(max(abs(x .* ~is_outlier), [], 1)), realmin()));
end

function grid = on_grid(rows, places, grid)
    grid(places, :) = rows;
end
