function tests = test_records()
    % TEST_RECORDS  Records as users bring them: real, damped, with other lines, of unknown structure.
    tests = localfunctions();
end

function finds_the_structure_of_a_real_record()
    [t, noise] = one_second();
    x = 3 * cos(2 * pi * 50 * t + 1) + (2 + t) .* cos(2 * pi * 120 * t - 0.5) + noise;
    [z, a, info] = dh_solve(x, 'SampleRate', 1000);
    assert_close(info.multiplicities, [1; 2], 0);
    assert_close(info.frequency, [50; 120], 5 * info.frequency_std);
    assert_close([info.amplitude, info.phase], [3, 1; 2, -0.5], 1e-4);
    assert_close(real(dh_synthesize(z, a, 1000)), x, 2e-6);
    assert(info.real && ~any(info.known) && ~any(info.decay_rate) && isempty(info.error));
    assert_close(dh_solve(x), z, 0);
    assert_close(dh_solve(x.', []), z, 0);
end

function takes_integer_samples()
    x = round(60 + 50 * cos(0.3 * (0:499)));
    [expected, ~, ~] = dh_solve(x, [1 1]);
    assert_close(angle(expected), [0; 0.3], 1e-4);
    for convert = {@int8, @uint8, @int16, @uint16, @int32, @uint32, @int64, @uint64, @single, @sparse}
        [z, ~, ~] = dh_solve(convert{1}(x), [1 1]);
        assert_close(z, expected, 0);
    end
end

function noise_alone_has_no_lines()
    randn('state', 1);
    [z, a, info] = dh_solve(randn(500, 1));
    assert(isequal(size(z), size(a), size(info.frequency), [0, 1]));
end

function gives_decay_rates_in_the_units_of_the_sample_rate()
    [t, noise] = one_second();
    x = 2 * exp(-3 * t) + exp(-5 * t) .* cos(2 * pi * 80 * t) + noise;
    [~, ~, info] = dh_solve(x, [1 1], 'Damped', true, 'SampleRate', 1000);
    assert_close(info.decay_rate, [3; 5], 5 * info.decay_rate_std);
    assert(all(info.decay_rate_std < 1e-4));
    assert_close([info.frequency, info.amplitude], [0, 2; 80, 1], 1e-5);
end

function gives_the_quality_factor()
    [t, noise] = one_second();
    x = exp(-5 * t) .* cos(2 * pi * 80 * t) + cos(2 * pi * 50 * t) + noise;
    assert_close(info_of(x, 1, 'Damped', true, 'KnownFrequencies', 50, 'SampleRate', 1000).quality.^-1, ...
                 [5 / (80 * pi); 0], 1e-7);
    assert(isequal(info_of(noisy_pair()).quality, [Inf; Inf]));
end

function the_errors_of_a_lone_line_are_the_textbooks()
    rng(1);
    info = info_of(2 * cos(0.7 * (0:3999)) + 0.1 * randn(1, 4000), 1);
    expected = 0.1 * sqrt([2, 8 / 2^2] / 4000);
    assert_close([info.amplitude_std, info.phase_std], expected, 0.05 * expected);
end

function seeks_plain_lines_on_request()
    [t, noise] = one_second();
    x = (1 + t) .* cos(2 * pi * 50 * t) + noise;
    assert_close(info_of(x).multiplicities, 2, 0);
    assert_close(info_of(x, 'MaxMultiplicity', Inf).multiplicities, 2, 0);
    plain = info_of(x, 'MaxMultiplicity', 1).multiplicities;
    assert(numel(plain) > 1 && all(plain == 1));
    assert_refused('dh:invalidOption', 'exceed', @dh_solve, x, 2, 'MaxMultiplicity', 1);
end

function seeks_pure_decays_on_request()
    [t, noise] = one_second();
    info = info_of(exp(-3 * t) + 2 * exp(-7 * t) + 1 + noise, 'DecaysOnly', true, 'Trend', 0, 'SampleRate', 1000);
    assert_close([info.frequency, info.decay_rate, info.amplitude], [0, 3, 1; 0, 7, 2; 0, 0, 1], 1e-4);
    ringing = info_of(exp(-3 * t) .* cos(9 * t) + noise, [1 1], 'DecaysOnly', true);
    assert(~any(ringing.frequency) && ~isempty(ringing.warnings));
end

function esprit_takes_a_real_record()
    info = info_of(noisy_pair(), [1 1], 'Algorithm', 'esprit');
    assert(info.real);
    assert_close([info.frequency, info.amplitude], [0.11, 1; 0.112, 0.5], [1e-5, 0.01; 1e-5, 0.01]);
end

function seeks_lines_only_in_the_band()
    [t, noise] = one_second();
    x = exp(-2i * pi * 50 * t) + 100 * exp(2i * pi * 200 * t) + noise;
    [~, ~, info] = dh_solve(x, 'Band', [-60 -40], 'SampleRate', 1000);
    assert_close(info.frequency, -50, 1e-6);
    [~, ~, info] = dh_solve(real(x), 'Band', [100 500], 'SampleRate', 1000);
    assert_close(info.frequency, 200, 1e-6);
end

function fits_known_lines_and_a_trend()
    [t, noise] = one_second();
    x = cos(2 * pi * 50.4 * t) + (4 + t) .* cos(2 * pi * 50 * t) + 2 * cos(2 * pi * 150 * t) + 5 - 3 * t.^2 + noise;
    rest = {'KnownMultiplicities', [2 1], 'Trend', 2, 'SampleRate', 1000};
    [~, a, info] = dh_solve(x, 1, 'KnownFrequencies', [50 150], rest{:});
    assert_close([info.frequency, info.amplitude], [50.4, 1; 50, 4; 150, 2; 0, 5], 1e-4);
    assert(isequal(info.known, [false; true; true; true]) && ~any(info.frequency_std(info.known)));
    assert_close(a{4} .* [1; 1e3; 1e6], [5; 0; -3], 1e-4);
    [~, ~, other] = dh_solve(x, 'KnownNodes', exp(2i * pi * [50 150] / 1000), rest{:});
    assert_close(other.frequency, info.frequency, 1e-8);
end

function prints_a_table_when_no_output_is_asked_for()
    [t, noise] = one_second();
    x = 3 * exp(-2 * t) .* cos(2 * pi * 50 * t + 1) + 7 + noise;
    options = {'Damped', true, 'Trend', 0, 'SampleRate', 1000};
    [~, ~, info] = dh_solve(x, 1, options{:});
    rows = strsplit(strtrim(evalc('dh_solve(x, 1, options{:})')), newline());
    assert(numel(rows) == 4 && strncmp(rows{1}, '2 lines', 7) && ~isempty(strfind(rows{2}, 'decay rate')));
    expected = [info.frequency, info.frequency_std, info.decay_rate, info.decay_rate_std, info.quality, ...
                info.amplitude, info.amplitude_std, info.phase, info.phase_std];
    errors = expected(1, [2, 2, 4, 4, 5, 7, 7, 9, 9]) ./ [10, 10, 10, 10, 1e3, 10, 10, 10, 10];
    assert_close(sscanf(rows{3}, '%f').', [expected(1, :), 1, info.resolution(1)], ...
                 [errors, 0, 0.05 * info.resolution(1)]);
    assert(strcmp(rows{4}(end - 4:end), 'known'));
    assert(isempty(evalc('z = dh_solve(x, 1, options{:});')));
end
