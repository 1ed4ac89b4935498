function [t, noise] = one_second()
    % ONE_SECOND  The times of 1000 samples at 1000 Hz, and errors of up to 1e-6 that look like white noise.
    k = (0:999).';
    t = k / 1000;
    % With the square of k in place of its cube, these would be a comb of lines with a period of 355 samples.
    noise = 1e-6 * sin(k.^3);
end
