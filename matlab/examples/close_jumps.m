% CLOSE_JUMPS  Two nearly coincident jumps of a piecewise-smooth function, from its Fourier coefficients.
%
%   This is the problem behind Batenkov's paper. If f jumps by h and its slope by s at the point p,
%   its Fourier coefficients c(k) have a term exp(-1i*k*p) * (h/(1i*k) + s/(1i*k)^2) / (2*pi). So
%   2*pi*(1i*k)^2*c(k) has the double node exp(-1i*p), with the coefficients s and 1i*h.

rng(1);
places = [1, 1.005];
heights = [1, -0.7];
slopes = [2, -1];
k = (1:200).';
terms = @(p, h, s) sum(exp(-1i * k * p) .* (h ./ (1i * k) + s ./ (1i * k).^2), 2) / (2 * pi);
% The smooth part of f is exp(cos(x)).
c = terms(places, heights, slopes) + besseli(k, 1) + 1e-10 * randn(200, 2) * [1; 1i];

% The factor k^2 multiplies the noise too. The first coefficients, which hold the smooth part, get no weight.
m = [0; 2 * pi * (1i * k).^2 .* c];
[z, a, info] = dh_solve(m, [2 2], 'Weights', [0; (k > 15) ./ k.^4]);
found = -angle(z).';
a = [a{:}];
fprintf('A jump of %.4f at %.7f +- %.1e\n', [imag(a(2, :)); found; 2 * pi * info.frequency_std.']);

% Less the terms of its jumps, the series converges fast. Those terms sum to polynomials between the jumps.
x = linspace(0.95, 1.055, 1000).';
series = @(coefficients) besseli(0, 1) + 2 * real(exp(1i * x * k.') * coefficients);
past = @(p) mod(x - p, 2 * pi) - pi;
pieces = @(p, h, s) sum(-h .* past(p) / (2 * pi) + s .* (pi / 12 - past(p).^2 / (4 * pi)), 2);
jumps = {found, imag(a(2, :)), real(a(1, :))};
truth = exp(cos(x)) + pieces(places, heights, slopes);
rebuilt = series(c - terms(jumps{:})) + pieces(jumps{:});

clf();
plot(x, truth, '-', x, series(c), '-', x(1:10:end), rebuilt(1:10:end), 'o');
legend('f', 'its Fourier sum, to k = 200', 'rebuilt from the same coefficients', 'Location', 'northwest');
xlim(x([1, end]));
xlabel('x');
