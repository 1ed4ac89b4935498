function results = paper_experiments(picture, trials)
    % PAPER_EXPERIMENTS  Redraw the paper's figure and reprint its timing tables.
    %
    %   PAPER_EXPERIMENTS plots the error of the nodes against the decimation p, for the
    %   paper's algorithm, ESPRIT and the default solve, and prints how often each met the
    %   goal and how long each took. At each p all methods get the first N = p*R samples.
    %
    %   PAPER_EXPERIMENTS(PICTURE) writes the figure to that .png or .svg file instead of
    %   showing it, and needs no display. PAPER_EXPERIMENTS(PICTURE, TRIALS) sets the number
    %   of noise draws behind each point; default 25. RESULTS holds what is plotted.
    %
    %   The paper does not give its settings. Those chosen here are in EXPERIMENTS below.
    if nargin < 1
        picture = '';
    end
    if nargin < 2
        trials = 25;
    end
    callers_generator = rng();
    restore = onCleanup(@() rng(callers_generator));
    rng(1);

    setups = experiments();
    panels = arrayfun(@(setup) measure(setup, trials), setups);
    draw(panels, picture);
    print_successes(panels);
    print_pruning_times(setups(2), trials);
    print_method_times(setups(2), trials);
    if nargout > 0
        results = panels;
    end
end

function setups = experiments()
    % The multiplicities, the separation, the noise's standard deviation and the range of p.
    setups = [experiment([1 1], 5e-4, 1e-7, [2, 250]), ...
              experiment([2 2], 1e-3, 1e-9, [2, 335]), ...
              experiment([3 3], 1e-3, 1e-5, [15, 500]), ...
              experiment([2 2], 4e-2, 1e-6, [2, 500])];
end

function setup = experiment(shape, delta, sigma, range)
    coefficients = arrayfun(@(d) (0.5 + rand(d, 1)) .* exp(2i * pi * rand(d, 1)), shape, 'UniformOutput', false);
    setup = struct('shape', shape, 'delta', delta, 'sigma', sigma, 'size', sum(shape) + numel(shape), ...
                   'nodes', exp(1i * (1 + [0; delta])), 'coefficients', {coefficients}, ...
                   'steps', unique(round(logspace(log10(range(1)), log10(range(2)), 40))));
end

function samples = noisy_record(setup, count)
    samples = dh_synthesize(setup.nodes, setup.coefficients, count) + ...
              setup.sigma * randn(count, 2) * [1; 1i] / sqrt(2);
end

function options = filtering(setup, step)
    % The paper's "DH": pre-filtering, then a radius of eta = 1/N round a guess that is eta/3 off.
    eta = 1 / (step * setup.size);
    options = {'Algorithm', 'decimated', 'Decimation', step, 'Pruning', {'prefilter', 'initial'}, ...
               'Initial', setup.nodes * exp(1i * eta / 3), 'InitialRadius', eta};
end

function [miss, silent] = node_error(setup, samples, options)
    % The larger error of the two nodes, or Inf if pruning leaves no candidate. SILENT is whether
    % it exceeds six standard errors with no warning.
    try
        [nodes, ~, info] = dh_solve(samples, setup.shape, options{:});
        miss = max(abs(nodes - setup.nodes));
        silent = isempty(info.warnings) && any(abs(nodes - setup.nodes) > 6 * 2 * pi * info.frequency_std);
    catch failure
        if ~strcmp(failure.identifier, 'dh:noCandidate')
            rethrow(failure);
        end
        [miss, silent] = deal(Inf, false);
    end
end

function panel = measure(setup, trials)
    % ERRORS and SILENT are indexed by p, by method (the paper's, ESPRIT, the default) and by trial.
    panel = setup;
    [panel.errors, panel.silent] = deal(zeros(numel(setup.steps), 3, trials));
    [panel.full, panel.decimated, panel.bound] = deal(zeros(numel(setup.steps), 1));
    for row = 1:numel(setup.steps)
        count = setup.steps(row) * setup.size;
        rivals = {filtering(setup, setup.steps(row)), {'Algorithm', 'esprit'}, {}};
        for trial = 1:trials
            samples = noisy_record(setup, count);
            solve = @(options) node_error(setup, samples, options);
            [panel.errors(row, :, trial), panel.silent(row, :, trial)] = cellfun(solve, rivals);
        end
        [whole, decimated] = dh_condition_numbers(setup.nodes, setup.coefficients, count);
        panel.full(row) = setup.sigma * max(whole.nodes);
        panel.decimated(row) = setup.sigma * max(decimated.nodes);
        panel.bound(row) = max(cramer_rao_bound(setup, count));
    end
end

function bound = cramer_rao_bound(setup, count)
    % The least standard deviation of each angle. Only the part of its derivative that no change of
    % the coefficients can mimic tells of it, and that part comes from the leading coefficient.
    k = (0:count - 1).';
    time = k / count - 0.5;
    [waves, slopes] = deal(cell(1, numel(setup.nodes)));
    for j = 1:numel(setup.nodes)
        d = setup.shape(j);
        wave = exp(1i * angle(setup.nodes(j) / setup.nodes(1)) * k);
        waves{j} = wave .* time.^(0:d - 1);
        slopes{j} = 1i * setup.coefficients{j}(d) * wave .* (count * time).^d;
    end
    [~, triangle] = qr([waves{:}, slopes{:}], 0);
    own = triangle(sum(setup.shape) + 1:end, sum(setup.shape) + 1:end);
    bound = setup.sigma / sqrt(2) * vecnorm(pinv([real(own); imag(own)], 0), 2, 2);
end

function draw(panels, picture)
    visibility = {'off', 'on'};
    window = figure('Visible', visibility{1 + isempty(picture)}, 'Position', [0, 0, 1100, 900]);
    for index = 1:numel(panels)
        axes('Position', [0.08 + 0.49 * mod(index - 1, 2), 0.57 - 0.49 * (index > 2), 0.4, 0.38]);
        curves = draw_panel(panels(index), char('a' + index - 1));
        if index == 1
            legend(curves(1:3), {'paper''s algorithm', 'ESPRIT', 'default solve'}, 'Location', 'southwest');
        elseif index == 2
            legend(curves(4:7), {'Cramer-Rao bound', '\sigma CN, full', '\sigma CN, decimated', '\eta'}, ...
                   'Location', 'southwest');
        end
    end
    if ~isempty(picture)
        [~, ~, extension] = fileparts(picture);
        set(window, 'PaperUnits', 'inches', 'PaperPosition', [0, 0, 11, 9]);
        print(window, picture, ['-d', extension(2:end)], '-r110');
        close(window);
    end
end

function curves = draw_panel(panel, letter)
    values = [median(panel.errors, 3), panel.bound, panel.full, panel.decimated, 1 ./ (panel.size * panel.steps.')];
    values(isinf(values) | values == 0) = NaN;
    ticks = [2, 5, 10, 20, 50, 100, 200, 500];
    markers = {'o', 's', '^', 'none', 'none', 'none', 'none'};
    strokes = {'none', 'none', 'none', '-', '--', '-.', ':'};
    colours = [0.84 0.37 0; 0 0.45 0.7; 0 0.62 0.45; 0 0.62 0.45; 0 0.45 0.7; 0.84 0.37 0; 0 0 0];
    curves = loglog(panel.steps, values);
    for index = 1:numel(curves)
        set(curves(index), 'Marker', markers{index}, 'LineStyle', strokes{index}, 'Color', colours(index, :), ...
            'MarkerSize', 4);
    end
    axis([0.9 * panel.steps(1), 1.1 * panel.steps(end), 1e-16, 10]);
    set(gca(), 'XTick', ticks, 'XTickLabel', strsplit(num2str(ticks)), 'YTick', 10.^(-16:2:0));
    xlabel('decimation p');
    ylabel('median error of the nodes');
    title(sprintf('(%s) D = (%d, %d), \\delta = %g, \\sigma = %g, N up to %d', letter, panel.shape, panel.delta, ...
                  panel.sigma, panel.size * panel.steps(end)));
end

function print_successes(panels)
    fprintf('\nShare of all runs with an error below delta/10, and median error over the default''s there\n');
    fprintf('%6s %8s %8s %8s %14s %14s\n', 'panel', 'paper', 'ESPRIT', 'default', 'paper/default', 'ESPRIT/default');
    for index = 1:numel(panels)
        errors = reshape(permute(panels(index).errors, [1 3 2]), [], 3);
        met = errors < panels(index).delta / 10;
        ratios = median(errors(all(met, 2), 1:2) ./ errors(all(met, 2), 3), 1);
        fprintf('%6s %7.0f%% %7.0f%% %7.0f%% %14.1f %14.1f\n', char('a' + index - 1), 100 * mean(met), ratios);
    end
    silent = cat(1, panels.silent);
    fprintf('Six standard errors off with no warning: paper %d, ESPRIT %d, default %d, of %d runs each\n', ...
            sum(sum(silent, 3), 1), numel(silent) / 3);
end

function print_pruning_times(setup, trials)
    quiet = setup;
    quiet.sigma = setup.sigma / 100;
    fprintf('\nTable 1. Whole calls on 2000 samples of (b): milliseconds, median error at sigma and at sigma/100\n');
    fprintf('%6s %12s %9s %9s %12s %9s %9s\n', 'p', 'exhaustive', 'error', 'error', 'filtering', 'error', 'error');
    records = arrayfun(@(each) noisy_record(each, 2000), repmat([setup, quiet], trials, 1), 'UniformOutput', false);
    for step = [1, 3, 4, 5, 6, 8, 10, 100, 335]
        fprintf('%6d', step);
        exhaustive = {'Algorithm', 'decimated', 'Decimation', step, 'Pruning', 'exhaustive'};
        for options = {exhaustive, filtering(setup, step)}
            solve = @(samples) node_error(setup, samples, options{1});
            misses = median(cellfun(solve, records), 1);
            fprintf(' %12.2f %9.0e %9.0e', best_time(@() solve(records{1}), trials), misses);
        end
        fprintf('\n');
    end
end

function print_method_times(setup, trials)
    fprintf('\nTable 2. Milliseconds on p*R samples of (b): the tableau, all its solutions, and whole calls\n');
    fprintf('%6s %10s %10s %10s %10s %10s\n', 'p', 'create', 'run', 'paper', 'ESPRIT', 'default');
    for step = [120, 169, 238, 335]
        samples = noisy_record(setup, step * setup.size);
        paper = filtering(setup, step);
        actions = {@() dh_hankel_tableau(samples, setup.shape), @() dh_hankel_solve(samples, setup.shape), ...
                   @() node_error(setup, samples, paper), @() node_error(setup, samples, {'Algorithm', 'esprit'}), ...
                   @() node_error(setup, samples, {})};
        fprintf('%6d %10.3f %10.3f %10.3f %10.3f %10.3f\n', step, cellfun(@(run) best_time(run, trials), actions));
    end
end

function milliseconds = best_time(action, repeats)
    milliseconds = Inf;
    for repeat = 1:repeats
        start = tic();
        [~] = action();
        milliseconds = min(milliseconds, 1000 * toc(start));
    end
end
