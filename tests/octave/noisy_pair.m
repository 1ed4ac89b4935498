function [x, k] = noisy_pair()
    % NOISY_PAIR  600 real samples of lines at 0.11 and 0.112 cycles a sample, with normal errors of 0.01.
    rng(1);
    k = (0:599).';
    x = cos(2 * pi * 0.11 * k) + 0.5 * cos(2 * pi * 0.112 * k + 1) + 0.01 * randn(600, 1);
end
