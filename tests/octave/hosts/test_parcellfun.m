function tests = test_parcellfun()
    % TEST_PARCELLFUN  Records spread over the workers of Octave's parallel package get the serial results.
    pkg('load', 'parallel');
    tests = localfunctions();
end

function workers_agree_with_their_parent()
    m = close_pair();
    records = arrayfun(@(turn) m .* exp(0.3i * turn * (0:199).'), 1:8, 'UniformOutput', false);
    fit = @(record) dh_solve(record, [2 1]);
    [z, a, info] = cellfun(fit, records, 'UniformOutput', false);
    [far_z, far_a, far_info] = parcellfun(2, fit, records, 'UniformOutput', false, 'VerboseLevel', 0);
    assert(isequaln({far_z, far_a, far_info}, {z, a, info}));
end

function a_bad_record_does_not_lose_the_others()
    [m, z] = close_pair();
    found = parcellfun(2, @(record) dh_solve(record, [2 1]), {m, m(1:3), m}, 'UniformOutput', false, ...
                       'VerboseLevel', 0, 'ErrorHandler', @(varargin) []);
    assert_close(found{1}, z, 1e-8);
    assert(isempty(found{2}) && isequal(found{3}, found{1}));
end
