function limits = ask_limits(x, z, info, places, probes)
    % The detection limits of an answer of dh_solve, with a row for each probe and a column for each channel. Only a
    % solve gives limits, so the one that INFO records is repeated. PLACES are the rows' points on the grid of times.
    %
    % The limits are NaN if the algorithm has none, or if X does not give this answer.
    limits = NaN(numel(probes), size(x, 2));
    if ~isfield(info, 'request')
        return
    end
    samples = zeros(places(end), size(x, 2));
    samples(places, :) = x;
    try
        [nodes, ~, again] = dh_solve(samples, info.request{:}, 'SampleRate', info.sample_rate, 'Real', info.real, ...
                                     'Weights', weights_on_grid(info, places, size(samples)), ...
                                     'Channels', size(x, 2) > 1, 'Probe', probes);
    catch failure
        if ~strncmp(failure.identifier, 'dh:', 3)
            rethrow(failure);
        end
        return
    end
    if is_same_answer(nodes, again, z, info, places(end))
        limits = again.detection_limit;
    end
end

function weights = weights_on_grid(info, places, sizes)
    % Empty where the solve had none, since weights take another route through the library.
    weights = zeros(sizes);
    if ~isempty(info.weights)
        weights(places, :) = info.weights;
    elseif numel(places) < sizes(1)
        weights(places, :) = 1;
    else
        weights = [];
    end
end

function same = is_same_answer(nodes, again, z, info, n_samples)
    % An answer saved on another machine differs by rounding. A drift of this many radians over the record, or this
    % share of the residual, is above that and changes no limit visibly.
    slack = 1e-3;
    z = reshape(z(1:numel(info.frequency)), [], 1);
    same = isequal(again.multiplicities, info.multiplicities) && ...
           all(abs(nodes - z) * n_samples <= slack) && ...
           abs(again.residual_rms - info.residual_rms) <= slack * info.residual_rms;
end
