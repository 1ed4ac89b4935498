% RING_DOWN  Three modes of a struck plate, two of them close, from five sensors.
%
%   The sensors share the modes' frequencies and decay rates, but each has its own gain and noise.
%   The second sits where the middle mode stands still, and the fourth drops out for a while.

rng(1);
rate = 2000;
t = (0:1999).' / rate;
frequency = [120, 121.5, 310];
decay_rate = [4, 6, 9];
shapes = [1, 0.8, 0.3, -0.5, -0.9
          0.6, 0, -0.9, -0.7, 0.4
          0.3, -0.6, 0.5, 0.4, -0.7];
gains = [1, 1, 20, 20, 0.1];
x = (exp(-t * decay_rate) .* sin(2 * pi * t * frequency) * shapes + 0.01 * randn(2000, 5)) .* gains;
x(500:800, 4) = NaN;

options = struct('SampleRate', rate, 'Channels', true, 'Damped', true, 'OmitNaN', true);
dh_solve(x, options);

% Row j of info.amplitude and info.phase is the shape of mode j, and a(:, c) is the model of sensor c.
[z, a, info] = dh_solve(x, options);
dh_plot(x, z, a, info);
