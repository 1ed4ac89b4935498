function octave_call()
    % OCTAVE_CALL  What a call of dh_solve from Octave takes beyond the same solve in C.
    build_c_timer();
    randn('state', 1);
    [rounds, calls] = deal(100, 20);
    fprintf('A close pair; the median of %d calls in the best of %d rounds, in microseconds\n', calls, rounds);
    fprintf('%8s %8s %8s %12s %20s\n', 'samples', 'record', 'in C', 'added for z', 'added for z, a, info');
    for n = [100, 1000, 4000]
        k = 0:n - 1;
        pair = exp(0.5i * k) .* (1 + exp(2i * k / n + 1i)) + 1e-4 * [1, 1i] * randn(2, n);
        report('complex', pair, [real(pair); imag(pair)], rounds, calls);
        report('real', real(pair), real(pair), rounds, calls);
    end
end

function build_c_timer()
    root = fileparts(fileparts(mfilename('fullpath')));
    target = getenv('CARGO_TARGET_DIR');
    if isempty(target)
        target = fullfile(root, 'target');
    end
    folder = fullfile(root, 'build', 'benches');
    [~, ~] = mkdir(folder);
    mkoctfile('--mex', '-o', fullfile(folder, 'solve_from_c.mex'), ['-I', fullfile(root, 'include')], ...
              fullfile(root, 'benches', 'octave_call.c'), fullfile(target, 'release', 'libdecimated_homotopy.a'));
    addpath(folder);
end

function report(kind, x, parts, rounds, calls)
    % The three take turns with an empty tic and toc, whose time is taken off. The best round of each counts.
    typical = Inf(1, 4);
    seconds = zeros(calls, 4);
    for turn = 1:rounds
        for call = 1:calls
            seconds(call, 1) = solve_from_c(parts, uint32([1 1]));
        end
        for call = 1:calls
            start = tic();
            z = dh_solve(x, [1 1]);
            seconds(call, 2) = toc(start);
        end
        for call = 1:calls
            start = tic();
            [z, a, info] = dh_solve(x, [1 1], 'SampleRate', 1000);
            seconds(call, 3) = toc(start);
        end
        for call = 1:calls
            start = tic();
            seconds(call, 4) = toc(start);
        end
        typical = min(typical, 1e6 * median(seconds));
    end
    assert(numel(z) == 2 && numel(a) == 2 && numel(info.frequency) == 2);
    added = typical(2:3) - typical(4) - typical(1);
    fprintf('%8d %8s %8.0f %12.0f %20.0f\n', numel(x), kind, typical(1), added);
end
