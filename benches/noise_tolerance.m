function noise_tolerance()
    % NOISE_TOLERANCE  How much noise a cluster bears, and what dh_solve returns at that noise.
    rand('state', 1);
    randn('state', 1);
    [n, draws, bins] = deal(1000, 100, [0.1, 0.3, 1]);
    fprintf('N = %d, complex, %d draws of the phases. The noise at which the error bar is a fiftieth\n', n, draws);
    fprintf('of the spacing; at that noise, the fits with a warning, and those 6 error bars off with none.\n');
    fprintf('%-9s %6s %12s %8s %8s %20s\n', 'D', 'bins', 'median noise', 'warned', 'silent', 'warned at noise / 30');
    for shape = {[1 1], [1 1 1], [1 2], [2 2], [2 2 2]}
        for width = bins
            runs = zeros(draws, 4);
            for draw = 1:draws
                runs(draw, :) = trial(shape{1}, 2 * pi * width / n, n);
            end
            fprintf('%-9s %6.2f %12.0e %8d %8d %20d\n', mat2str(shape{1}), width, median(runs(:, 1)), ...
                    sum(runs(:, 2:4)));
        end
    end
end

function outcome = trial(shape, spacing, n)
    % Every term has size 1 at the record's end. A first fit at low noise gives the error bar's scale.
    angles = 1 + spacing * (0:numel(shape) - 1)';
    a = arrayfun(@(d) exp(2i * pi * rand(1, d)) ./ n.^(0:d - 1), shape, 'UniformOutput', false);
    clean = dh_synthesize(exp(1i * angles), a, n);
    unit = @() randn(n, 2) * [1; 1i] / sqrt(2);
    faint = 1e-11;
    [~, ~, info] = dh_solve(clean + faint * unit(), shape, 'SampleRate', 2 * pi);
    noise = faint * spacing / 50 / max(info.frequency_std);
    [~, ~, info] = dh_solve(clean + noise * unit(), shape, 'SampleRate', 2 * pi);
    warned = ~isempty(info.warnings);
    silent = ~warned && any(abs(info.frequency - angles) > 6 * info.frequency_std);
    [~, ~, info] = dh_solve(clean + noise / 30 * unit(), shape);
    outcome = [noise, warned, silent, ~isempty(info.warnings)];
end
