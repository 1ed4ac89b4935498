function best_fit()
    % BEST_FIT  How often dh_solve fits as well as it does from the true nodes, and how often it finds the structure.
    rand('state', 1);
    randn('state', 1);
    [n, draws] = deal(500, 100);
    bin = 2 * pi / n;
    cluster = @(count, bins) 0.3 + 0.9 * rand() + bins * bin * (0:count - 1)';
    spread = @(count) 0.1 + 2.9 * ((0:count - 1)' + 0.85 * rand(count, 1)) / count;
    modes = @(count) spread(count) + 30i * 0.01.^rand(count, 1) / n;
    [whole, periodic] = deal(ones(n, 1), double(mod((0:n - 1)' / 30.5, 1) > 0.4));
    rows = {'(2, 2), 0.3 bins apart', @() cluster(2, 0.3), [2 2], whole
            '(1, 2, 2), 0.3 bins apart', @() cluster(3, 0.3), [1 2 2], whole
            'two pairs, 0.3 bins apart', @() [cluster(2, 0.3); 1.5 + cluster(2, 0.3)], ones(1, 4), whole
            'the same, periodic gaps', @() [cluster(2, 0.3); 1.5 + cluster(2, 0.3)], ones(1, 4), periodic
            '20 lines, 1.7 bins apart', @() cluster(20, 1.7), ones(1, 20), whole
            '12 damped modes', @() modes(12), ones(1, 12), whole
            'the same, periodic gaps', @() modes(12), ones(1, 12), periodic};
    fprintf('N = %d, real, %d draws, at the noise that makes the largest error bar 1e-4 and 1e-3 bins.\n', n, draws);
    fprintf('%-28s %s\n', 'record', repmat('  best fit structure    silent', 1, 2));
    for row = 1:size(rows, 1)
        counts = zeros(1, 6);
        for draw = 1:draws
            counts = counts + [trial(rows(row, 2:4), 1e-4 * bin), trial(rows(row, 2:4), 1e-3 * bin)];
        end
        fprintf('%-28s %s\n', rows{row, 1}, sprintf('%10d', counts));
    end
end

function outcome = trial(kind, error_bar)
    % Whether the fit of the given structure is the best, whether that structure is found, and whether either
    % answer is wrong with no warning.
    [draw, shape, weights] = kind{:};
    [exponents, n] = deal(draw(), numel(weights));
    z = exp(1i * exponents);
    a = arrayfun(@(d) (0.5 + rand(1, d)) .* exp(2i * pi * rand(1, d)) ./ n.^(0:d - 1), shape, 'UniformOutput', false);
    clean = real(dh_synthesize(z, a, n));
    options = {'Damped', ~isreal(exponents), 'Weights', weights, 'SampleRate', 2 * pi};
    faint = 1e-11;
    [~, ~, guided] = dh_solve(clean + faint * randn(n, 1), shape, 'Initial', z, options{:});
    x = clean + faint * error_bar / max(guided.frequency_std) * randn(n, 1);
    [~, ~, guided] = dh_solve(x, shape, 'Initial', z, options{:});
    [~, ~, given] = dh_solve(x, shape, options{:});
    [~, ~, found] = dh_solve(x, options{:});
    is_best = given.residual_rms^2 <= guided.residual_rms^2 * (1 + 1 / sum(weights));
    is_silent = @(info) isempty(info.warnings) && ~has_lines(info, exponents);
    outcome = [is_best, has_lines(found, exponents), is_silent(given) || is_silent(found)];
end

function right = has_lines(info, exponents)
    [frequency, order] = sort(info.frequency);
    right = numel(order) == numel(exponents) && all(abs(frequency - real(exponents)) <= 6 * info.frequency_std(order));
end
