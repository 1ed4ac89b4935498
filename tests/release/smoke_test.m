function smoke_test(archive)
    % SMOKE_TEST  Unpack an archive of make_matlab_archive outside the checkout, and use each part of it once.
    %
    %   For a fresh MATLAB or Octave. ARCHIVE may have wildcards, if they match one file.
    found = dir(archive);
    assert(isscalar(found) && isempty(which('dh_solve')), 'one archive and a fresh session are needed');
    scratch = tempname();
    unzip(fullfile(found.folder, found.name), scratch);
    top = dir(fullfile(scratch, 'decimated-homotopy-*'));
    folder = fullfile(scratch, top.name);
    addpath(folder, fullfile(folder, 'phclab'), fullfile(fileparts(fileparts(mfilename('fullpath'))), 'octave'));

    a_real_record();
    complex_records_on_threads();
    errors_and_warnings();
    cellfun(@run_example, {'light_curve', 'ring_down', 'close_jumps'}, 'UniformOutput', false);
    polynomial_systems();
    clear('functions');
    complex_records_on_threads();
    if ~exist('OCTAVE_VERSION', 'builtin')
        what_only_matlab_has(folder);
    end
    disp('The archive works.');
end

function a_real_record()
    [t, noise] = one_second();
    x = cos(2 * pi * 50 * t) + 0.7 * cos(2 * pi * 50.4 * t) + noise;
    [z, a, info] = dh_solve(x, struct('SampleRate', 1000));
    assert_close([info.frequency, info.amplitude], [50, 1; 50.4, 0.7], 1e-4);
    assert(~isempty(strfind(evalc('dh_solve(single(x), [1 1])'), '2 lines')));
    restore = hidden_figure();
    assert(numel(dh_plot(x, z, a, info)) == 3);
end

function complex_records_on_threads()
    [m, nodes, coefficients] = close_pair();
    assert_close(dh_synthesize(nodes, coefficients, 200), m, 2e-9);
    assert(isreal(dh_synthesize(0.9, 1, 5)));
    [z, ~, info] = dh_solve([m, 2i * m, NaN * m], [2 1], 'Threads', 3);
    assert_close(z(:, 1:2), [nodes, nodes], 1e-8);
    assert(strcmp(info(3).error.identifier, 'dh:notFinite'));
    [z, ~, ~] = dh_solve(sparse(m), [2 1], 'Algorithm', 'decimated', 'Pruning', {'exhaustive'});
    assert_close(z, nodes, 1e-6);
    numbers = dh_condition_numbers(nodes, coefficients, 200);
    assert(all(numbers.nodes > 0));
    assert_close(dh_separations(nodes), [0.01; 0.01], 1e-12);
    assert_close(sort(real(dh_hankel_solve([3 5 7], 2))), [1, 7 / 3], 1e-12);
end

function errors_and_warnings()
    assert_refused('dh:tooFewSamples', 'dh_solve: 3 samples', @dh_solve, 1:3, [2 2]);
    assert_refused('dh:limitExceeded', 'SampleRate', @dh_solve, close_pair(), 1000);
    lastwarn('');
    evalc('z = dh_solve(close_pair(), [2 1], ''NoiseBound'', 1e-12);');
    [~, identifier] = lastwarn();
    assert(strcmp(identifier, 'dh:misfit'));
end

function polynomial_systems()
    [start, target] = deal({'x^2 - 1'; 'y^2 - 1'}, {'x^2 + y^2 - 5'; 'x*y - 2'});
    sols = refine_sols(target, track(target, start, solve_system(start)), 1e-14, 1e-8, 1e-14, 5);
    assert_close(sort(real([sols.x])), [-2, -1, 1, 2], 1e-12);
end

function what_only_matlab_has(folder)
    [m, nodes] = close_pair();
    [z, ~, ~] = dh_solve(m, [2 1], string('Algorithm'), string('decimated'), 'Pruning', string({'exhaustive'}));
    assert_close(z, nodes, 1e-6);
    assert_refused('dh:invalidArgument', 'seconds', @dh_solve, m, 'Times', seconds(1:200));
    assert(isempty(validateFunctionSignaturesJSON(fullfile(folder, 'resources', 'functionSignatures.json'))));
end
