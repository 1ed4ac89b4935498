function tests = test_channels()
    % TEST_CHANNELS  Columns that share their nodes.
    tests = localfunctions();
end

function each_channel_has_a_column_of_coefficients()
    [x, amplitudes] = three_channels();
    x(100:200, 3) = NaN;
    [z, a, info] = dh_solve(x, 'Channels', true, 'OmitNaN', true);
    assert_pair(info);
    assert(isequal(size(z), [2, 1]) && isequal(size(a), size(info.phase), size(info.phase_std), [2, 3]));
    assert_close(info.amplitude, amplitudes, 5 * info.amplitude_std);
    assert_close(real(dh_synthesize(z, a(:, 2), 600)), x(:, 2), 50);
end

function multiple_nodes_keep_their_coefficients_apart()
    [m, ~, coefficients] = close_pair();
    [~, a, info] = dh_solve([m, 3i * m + 1e-9 * cos((1:200).'.^2)], [2 1], 'Channels', true);
    assert_close(vertcat(a{:}), kron([1; 3i], vertcat(coefficients{:})), 1e-4);
    assert_close(info.amplitude, abs([1 + 0.5i; -2 + 1i]) * [1, 3], 1e-4);
end

function one_channel_is_a_plain_record()
    x = noisy_pair();
    assert(isequaln(info_of(x.', 'Channels', true), info_of(x)));
end

function pages_get_the_results_of_separate_calls()
    x = three_channels();
    x = cat(3, x, flipud(x), NaN * x);
    weights = 1 + rand(size(x));
    for given = {weights, weights(:, :, 2), weights(:, 1, 1)}
        [z, a, info] = dh_solve(x, [1 1], 'Channels', true, 'Weights', given{1}, 'Threads', 2);
        assert(isequal(size(a), [2, 3, 3]) && ~isempty(strfind(info(3).error.message, '''OmitNaN''')));
        for r = 1:2
            [z_alone, a_alone, alone] = dh_solve(x(:, :, r), [1 1], 'Channels', true, ...
                                                 'Weights', given{1}(:, :, min(r, end)));
            assert(isequaln({z(:, r), a(:, :, r), info(r)}, {z_alone, a_alone, alone}));
        end
    end
    assert_warns('dh:recordRefused', 'page 3: in the channel at index 1,', x, [1 1], 'Channels', true);
    assert_refused('dh:invalidOption', 'size', @dh_solve, x, 'Channels', true, 'Weights', weights(:, :, 1:2));
    assert_refused('dh:invalidArgument', '''Channels'', true', @dh_solve, x);
    assert_refused('dh:invalidArgument', 'pages', @dh_solve, cat(4, x, x), 'Channels', true);
end

function a_dead_channel_is_left_out_with_a_warning()
    x = three_channels();
    for stuck = [0, 5, NaN]
        x(:, 2) = stuck;
        info = info_of(x, 'Channels', true, 'OmitNaN', true);
        assert(isequal(info.warnings, {'dh:deadChannel'}) && all(cellfun(@isempty, info.node_warnings)));
        assert(isequal([info.amplitude(:, 2), info.amplitude_std(:, 2)], [0, Inf; 0, Inf]));
        assert_warns('dh:deadChannel', 'channel 2: ', x, 'Channels', true, 'OmitNaN', true);
    end
end

function the_table_has_each_channels_amplitudes()
    x = [three_channels(), ones(600, 1)];
    x(7, 3) = 1;
    options = {'Channels', true, 'Noise', 'outliers'};
    info = info_of(x, options{:});
    rows = strsplit(evalc('dh_solve(x, options{:})'), newline());
    assert(strncmp(rows{1}, '2 lines in 4 channels', 21));
    printed = reshape(sscanf([rows{6:11}], '%f'), 6, []).';
    assert_close(printed(:, 1:2), [1, 1; 1, 2; 2, 1; 2, 2; 3, 1; 3, 2], 0);
    expected = [info.amplitude(1:6); info.amplitude_std(1:6); info.phase(1:6); info.phase_std(1:6)].';
    assert_close(printed(:, 3:6), expected, expected(:, [2, 2, 4, 4]) / 10);
    assert(isequal(strtrim(rows(12:13)), {'4  left out', '1 outlier set aside: x(7,3)'}));
end
