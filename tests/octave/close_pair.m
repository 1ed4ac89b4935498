function [m, z, a] = close_pair()
    % CLOSE_PAIR  200 samples of a double node and a simple one, with errors of size 1e-9.
    z = exp(1i * [0.51; 0.5]);
    a = {[1 + 0.5i; 0.01 - 0.02i]; -2 + 1i};
    k = (0:199).';
    m = z(1).^k .* (a{1}(1) + a{1}(2) * k) + z(2).^k * a{2} + 1e-9 * exp(1i * k.^2);
end
