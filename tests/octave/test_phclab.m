function tests = test_phclab()
    % TEST_PHCLAB  PHCLab's calls on systems and roots.
    use_phclab();
    tests = localfunctions();
end

function a_tableau_and_strings_in_any_shape_give_the_same_roots()
    tableau = [1 2 0; 1 0 2; -5 0 0; 0 0 0; 1 1 1; -2 0 0; 0 0 0];
    strings = {'x1**2 + x2^2 - 5'; 'x1*x2 - 2'};
    state = rand('state');
    sols = solve_system(tableau);
    assert(isequal(fieldnames(sols), {'time'; 'multiplicity'; 'err'; 'rco'; 'res'; 'x1'; 'x2'}));
    assert_close(sortrows(real([sols.x1; sols.x2]')), [-2 -1; -1 -2; 1 2; 2 1], 1e-14);
    assert(isequal(size(sols), [1 4]) && all([sols.time] == 1 & [sols.multiplicity] == 1 & [sols.rco] > 0.01));
    assert(max([sols.err, sols.res]) < 1e-14 && isequal(state, rand('state')));
    for form = {tableau(1:end - 1, :), int8(tableau), sparse(tableau), strings, strings', char(strings)}
        assert(isequal(solve_system(form{1}), sols));
    end
end

function a_tableau_is_written_out_plainly()
    [f, n_poly, n_var] = make_system([-1 1 0; 0.1 0 10; 21 1 1; 1 0 0; 0 0 0; 0 0 0; 2i 0 2; 0 1 0; -1.5 - 1i, 0 0]);
    assert(isequal(f, {'-x1 + 0.1*x2^10 + 21*x1*x2 + 1'; '(0+2*i)*x2^2 + 0*x1 + (-1.5-1*i)'}), strjoin(f', ' ; '));
    assert(n_poly == 2 && n_var == 2);
end

function no_coefficient_is_rounded()
    for value = [pi, 0.1 + 0.2, -1e-200 / 3, exp(1i), 1e22 * 1i]
        sols = refine_sols([1 1; -value 0], struct('x1', value), 0, 0, 0, 0);
        assert(sols.res == 0 && sols.x1 == value);
    end
end

function a_double_root_comes_once_and_no_root_is_an_empty_array()
    sols = solve_system({'(a - 2i)^2'; 'b - a'});
    assert(isscalar(sols) && sols.multiplicity == 2 && abs(sols.b - 2i) < 1e-12 && sols.rco < 1e-10);
    refined = refine_sols({'(a - 2i)^2'; 'b - a'}, sols, 0, 1e-8, 0, 3);
    assert(refined.multiplicity == 2 && abs(refined.b - 2i) < 1e-12);
    none = solve_system({'x*y - 1'; 'x*y - 2'});
    assert(isequal(size(none), [1 0]) && all(isfield(none, {'res', 'x', 'y'})));
    assert(isequal(size(refine_sols({'x'; 'y'}, none, 0, 0, 0, 1)), [1 0]));
    assert(isequal(size(track({'x'; 'y'}, {'x'; 'y'}, none)), [1 0]));
end

function doubts_are_warnings()
    cases = {'dh:notIsolated', {'x*y'; 'x*(x - y)'}; 'dh:pathsFailed', {[sprintf('(x - %d)*', 1:20), '1']}};
    for k = 1:2
        state = warning('error', cases{k, 1});
        restore = onCleanup(@() warning(state));
        assert_refused(cases{k, 1}, 'homotopy paths', @solve_system, cases{k, 2});
    end
end

function variables_are_matched_by_name()
    start = {'y^2 - 1'; 'x - 1'};
    ends = track({'x + y^2 - 7'; 'x - 3'}, start, solve_system(start));
    assert_close(sortrows(real([ends.x; ends.y]')), [3 -2; 3 2], 1e-14);
    refined = refine_sols({'x - 3'; 'y^2 - 4'}, struct('y', {2.1; single(-1.9)}, 'x', 0), 1e-14, 1e-8, 1e-14, 9);
    assert_close([refined.x; refined.y], [3 3; 2 -2], 1e-14);
end

function negative_powers_and_subscripts_are_taken()
    sols = solve_system([1 -1 0; 1 0 1; -3 0 0; 0 0 0; 1 1 1; -2 0 0]);
    assert_close([sols.x1, sols.x2], [1 2], 1e-14);
    system = {'x[1]^-1 + y[2,3] - 3'; 'x[1]*y[2,3] - 2'};
    [~, start, start_sols] = mixed_volume(system, 1);
    sols = refine_sols(system, track(system, start, start_sols), 0, 0, 0, 1);
    assert_close([sols.x_1_, sols.y_2_3_], [1 2], 1e-14);
end

function a_mixed_volume_comes_with_a_start_system()
    system = {'y + y^2 + x*y^3'; 'x + 2*x^2 + 3*x^3*y'};
    [volume, start, start_sols] = mixed_volume(system);
    assert(volume == 6 && isempty(start) && isempty(start_sols) && mixed_volume(system, false, 0) == 3);
    for stable = 0:1
        [volume, start, start_sols] = mixed_volume(system, 1, stable);
        ends = track(system, start, start_sols);
        assert(isequal(size(start), [2 1]) && isequal(size(ends), [1 volume]) && max([ends.res]) < 1e-13);
        assert(sum(abs([ends.x] .* [ends.y]) > 1e-6) == 3);
    end
    assert_refused('dh:invalidArgument', 'stable must be 0 or 1', @mixed_volume, system, 0, 2);
    assert_refused('dh:invalidArgument', 'not square', @mixed_volume, {'x + y'});
end

function a_multiple_root_is_no_start()
    state = warning('off', 'dh:multipleStarts');
    restore = onCleanup(@() warning(state));
    [volume, ~, start_sols] = mixed_volume({'x^5 - x^2'}, 1);
    assert(volume == 5 && isequal(size(start_sols), [1 3]));
    warning('error', 'dh:multipleStarts');
    identifier = '';
    try
        [~, ~] = mixed_volume({'x^5 - x^2'}, 1);
    catch failure
        identifier = failure.identifier;
    end
    assert(strcmp(identifier, 'dh:multipleStarts'));
end

function the_papers_workflow_finds_the_nodes()
    [nodes, p] = deal(exp(1i * [0.5; 0.51]), 33);
    m = dh_synthesize(nodes, {[1, 0.01]; [2i, -0.02]}, 200);
    sols = solve_system(dh_hankel_tableau(m, [2 2], 'Decimation', p));
    assert(numel(sols) == 8 && min(max(abs([sols.x1; sols.x2] - nodes.^p))) < 1e-9);
end

function bad_systems_are_refused()
    refused = @(kind, words, system) assert_refused(['dh:', kind], words, @solve_system, system);
    refused('invalidArgument', 'equation 2, character 4: expected an operator', {'x'; 'y+2y'});
    refused('invalidArgument', 'not square', {'x + y'});
    refused('invalidArgument', 'not square', [1 1 0; 0 0 0]);
    refused('invalidArgument', 'no equations', {});
    refused('invalidArgument', 'a tableau must be', []);
    refused('invalidArgument', 'row 2 of the tableau', [1 1; 1 0.5]);
    refused('invalidArgument', 'share a field', {'x[1]'; 'x_1_'});
    refused('invalidArgument', 'row 1 of the tableau', [1 1i]);
    refused('notFinite', 'row 1 of the tableau', [NaN 1]);
    refused('invalidArgument', 'equation 1 must be', {1});
    refused('invalidArgument', 'character 2', {['x', char(0), ' + 1']});
    refused('invalidArgument', 'a system must be', struct());
    refused('invalidArgument', 'cannot be called time', {'time - 1'});
    refused('degenerate', 'equation 1 is identically zero', [0 1; 0 0]);
    refused('limitExceeded', 'degree', [1 1e30]);
    assert_refused('dh:usage', 'solve_system(S)', @solve_system);
end

function bad_roots_are_refused()
    assert_refused('dh:invalidArgument', 'index 2 is no simple root', @track, {'x'}, {'x - 1'}, struct('x', {1, 2}));
    assert_refused('dh:invalidArgument', '`y` is not among', @track, {'y'}, {'x - 1'}, struct('x', 1));
    assert_refused('dh:invalidArgument', 'start equations', @track, {'x'}, {'x'; 'x'}, struct('x', 0));
    assert_refused('dh:invalidArgument', 'struct array', @refine_sols, {'x'}, 1, 0, 0, 0, 1);
    assert_refused('dh:invalidArgument', 'x of root 2', @refine_sols, {'x'}, struct('x', {1, []}), 0, 0, 0, 1);
    assert_refused('dh:notFinite', 'index 1', @refine_sols, {'x'}, struct('x', NaN), 0, 0, 0, 1);
    assert_refused('dh:invalidArgument', 'steps', @refine_sols, {'x'}, struct('x', 1), 0, 0, 0, 1.5);
end

function each_example_runs_with_only_this_folder_on_the_path()
    folder = fileparts(which('solve_system'));
    rmpath(fileparts(folder));
    restore = onCleanup(@() addpath(fileparts(folder)));
    files = dir(fullfile(folder, '*.m'));
    assert(numel(files) == 9);
    for name = {files.name}
        example = regexp(help(name{1}(1:end - 2)), 'Example:(.*)See also', 'tokens', 'once');
        printed = evalc(example{1});
        assert(~isempty(printed) && isempty(strfind(lower(printed), 'warning')), '%s printed: %s', name{1}, printed);
    end
end
