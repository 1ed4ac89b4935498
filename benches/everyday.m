function everyday()
    % EVERYDAY  dh_solve with nothing given, beside a dense matrix pencil and harminv, on real records.
    %   The pencil is HSVD's: N / 3 rows, and the singular vectors that stand above the noise. harminv gets the
    %   whole range of angles, or ten bins round a pair. Of each rival's modes the nearest count, so that
    %   spurious ones cost it nothing. Set OPENBLAS_NUM_THREADS=1 to hold the pencil to one thread too.
    rand('state', 1);
    randn('state', 1);
    peer = build_harminv();
    fprintf('Medians of 9 records: the worst error of an angle in bins, the lines returned, and milliseconds.\n');
    fprintf('%-32s %24s %24s %24s\n', 'record', 'dh_solve', 'pencil', 'harminv');
    report('a pair 0.4 bins apart in 1024', @() close_pair(1024), peer);
    for sizes = [256, 512, 1024; 6, 12, 24]
        report(sprintf('%d damped modes in %d', sizes(2), sizes(1)), @() modes(sizes(1), sizes(2)), peer);
    end
    if ~isempty(peer)
        delete(peer);
    end
end

function report(name, draw, peer)
    runs = nan(9, 9);
    for index = 1:9
        [x, angles, options, window] = draw();
        miss = @(found) [max(min(abs([found(:); Inf] - angles.'), [], 1)) * numel(x) / (2 * pi), numel(found)];
        [z, seconds] = fastest(@() dh_solve(x, options{:}));
        runs(index, 1:3) = [miss(angle(z)), 1e3 * seconds];
        [z, seconds] = fastest(@() pencil(x));
        runs(index, 4:6) = [miss(angle(z(imag(z) >= 0))), 1e3 * seconds];
        if ~isempty(peer)
            [found, seconds] = harminv(peer, x, window);
            runs(index, 7:9) = [miss(found(found >= window(1) & found <= window(2))), 1e3 * seconds];
        end
    end
    fprintf('%-32s%s\n', name, sprintf(' %10.1e %4d %8.2f', median(runs)));
end

function [x, angles, options, window] = close_pair(n)
    angles = 0.3 + 2.5 * rand() + [0; 0.4] * 2 * pi / n;
    x = cos((0:n - 1)' * angles' + 2 * pi * rand(1, 2)) * [1; 0.7] + 0.02 * randn(n, 1);
    [options, window] = deal({}, angles' + [-10, 10] * 2 * pi / n);
end

function [x, angles, options, window] = modes(n, count)
    % Within 20 dB, and falling by 0.3 to 30 e-folds over the record.
    angles = 0.1 + 2.9 * ((0:count - 1)' + 0.85 * rand(count, 1)) / count;
    exponents = 1i * angles - 30 * 0.01.^rand(count, 1) / n;
    amplitudes = 0.1.^rand(count, 1) .* exp(2i * pi * rand(count, 1));
    x = real(exp((0:n - 1)' * exponents.') * amplitudes) + 1e-3 * randn(n, 1);
    [options, window] = deal({'Damped', true}, [0, pi]);
end

function [result, best] = fastest(work)
    best = Inf;
    for repeat = 1:5
        start = tic();
        result = work();
        best = min(best, toc(start));
    end
end

function z = pencil(x)
    rows = floor(numel(x) / 3);
    matrix = hankel(x(1:rows), x(rows:end));
    [vectors, powers] = eig(matrix * matrix', 'vector');
    signal = vectors(:, powers > 10 * median(powers));
    z = eig(signal(1:end - 1, :) \ signal(2:end, :));
end

function peer = build_harminv()
    % Empty if its library is not installed.
    [source, peer] = deal(fullfile(fileparts(mfilename('fullpath')), 'common', 'harminv.c'), tempname());
    [failed, ~] = system(sprintf('cc -O2 "%s" -o "%s" -lharminv -lm 2>&1', source, peer));
    if failed
        peer = '';
    end
end

function [angles, seconds] = harminv(peer, x, window)
    name = tempname();
    file = fopen(name, 'w');
    fwrite(file, [x'; 0 * x'], 'double');
    fclose(file);
    % Its basis has half as many independent functions as the window has bins, and a short one gets a few more.
    basis = max(20, ceil(0.55 * diff(window) * numel(x) / (2 * pi)));
    [~, text] = system(sprintf('OPENBLAS_NUM_THREADS=1 "%s" %.17g %.17g %d < "%s"', peer, window, basis, name));
    delete(name);
    numbers = sscanf(text, '%f');
    [seconds, angles] = deal(numbers(1), numbers(2:end));
end
