function tests = test_examples()
    % TEST_EXAMPLES  Each script of matlab/examples finds what it put in, with no warning, and ends in a picture.
    tests = localfunctions();
end

function the_light_curve()
    made = run_example('light_curve');
    assert_close(made.info.frequency, [5.31; 5.328; 0], 4 * made.info.frequency_std);
    assert_close(made.info.outliers, made.rays, 0);
end

function the_ring_down()
    made = run_example('ring_down');
    assert_close(made.info.frequency, made.frequency.', 4 * made.info.frequency_std);
    assert_close(made.info.decay_rate, made.decay_rate.', 4 * made.info.decay_rate_std);
    assert_close(made.info.amplitude, abs(made.shapes .* made.gains), 4 * made.info.amplitude_std);
end

function the_close_jumps()
    made = run_example('close_jumps');
    assert_close(sort(made.found), made.places, 1e-6);
    assert_close(made.rebuilt, made.truth, 0.01);
end
