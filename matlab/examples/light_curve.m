% LIGHT_CURVE  A star that pulsates in two close modes, from a table with a gap and outliers.
%
%   A telescope measures the star every ten minutes for 27 days, but for a break of three. The
%   table has no rows for the break, its times are in days to four decimals, and its errors grow
%   as the Moon comes near. Cosmic rays spoil a few rows. The modes are half an FFT bin apart.

rng(1);
exact = (0:27 * 144 - 1).' / 144;
exact = exact(exact < 12 | exact > 15);
errors = 2e-4 * (1 + 2 * (exact / 27).^2);
flux = 1 + 4e-3 * cos(2 * pi * 5.31 * exact) + 3e-3 * cos(2 * pi * 5.328 * exact + 1) + errors .* randn(size(exact));
rays = [200; 1311; 1312; 2950];
flux(rays) = flux(rays) + [0.02; 0.3; 0.05; 0.01];
time = round(1e4 * (1325 + exact)) / 1e4;

% With times in days, frequencies are in cycles a day. A trend of degree 0 is the star's mean light.
options = struct('Times', time, 'Weights', 1 ./ errors.^2, 'Noise', 'outliers', 'Trend', 0);
dh_solve(flux, options);

[z, a, info] = dh_solve(flux, options);
dh_plot(flux, z, a, info);
