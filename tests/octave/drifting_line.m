function [x, impurity] = drifting_line()
    % DRIFTING_LINE  1000 real samples of a line that sweeps through 0.1 cycles a sample, with normal errors of 0.01.
    % IMPURITY is the rms by which it departs from a steady line, to first order.
    rng(4);
    k = (0:999).';
    bend = 2 * pi * 3e-7 * (k - 499.5).^2;
    x = cos(2 * pi * 0.1 * k + bend) + 0.01 * randn(1000, 1);
    impurity = std(bend);
end
