function tests = test_table()
    % TEST_TABLE  Resolution and impurity in what dh_solve prints.
    tests = localfunctions();
end

function resolution_is_blank_for_a_known_line_and_infinite_for_a_lost_one()
    inputs = {noisy_pair(), [1 1 1], 'SampleRate', 1000, 'Trend', 0};
    info = info_of(inputs{:});
    cells = printed_column('resolution', inputs{:});
    real_lines = info.amplitude > 0.1;
    assert_close(str2double(cells(real_lines)), info.resolution(real_lines), 0.05 * info.resolution(real_lines));
    assert(isequal(cells(~real_lines), {'Inf'; ''}));
end

function impurity_has_a_column_only_where_there_is_any()
    assert(isempty(strfind(evalc('dh_solve(noisy_pair())'), 'impurity')));
    x = drifting_line() + cos(2 * (0:999).');
    impurity = info_of(x, 'Tolerance', 0.3).impurity;
    cells = printed_column('impurity', x, 'Tolerance', 0.3);
    assert_close(str2double(cells{1}), impurity(1), 0.05 * impurity(1));
    assert(numel(cells) == 2 && isempty(cells{2}));
end

function pure_decays_are_resolved_in_units_of_their_rates()
    [~, k] = noisy_pair();
    inputs = {exp(-0.01 * k) + 1e-3 * randn(600, 1), 'DecaysOnly', true, 'SampleRate', 1000};
    expected = 2 * pi * info_of(inputs{:}).resolution;
    assert_close(str2double(printed_column('rate resolution', inputs{:})), expected, 0.05 * expected);
end

function large_figures_are_plain_whole_numbers()
    rows = strsplit(evalc('dh_solve(3e5 * noisy_pair())'), newline());
    words = strsplit(strtrim(rows{3}));
    assert(~isempty(regexp([words{3}, ' ', words{4}], '^\d{6} \d{3}$', 'once')), rows{3});
end
