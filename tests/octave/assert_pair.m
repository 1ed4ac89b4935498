function assert_pair(info)
    % ASSERT_PAIR  Fail unless the lines of noisy_pair were found, within small error bars and with no warning.
    assert_close(info.frequency / info.sample_rate, [0.11; 0.112], 5 * info.frequency_std / info.sample_rate);
    assert(all(info.frequency_std / info.sample_rate < 2e-5) && isempty(info.warnings), 'doubtful: %s', info.advice);
end
