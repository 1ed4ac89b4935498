function varargout = dh_solve(varargin)
    % DH_SOLVE  Fit frequencies that may be too close for an FFT to separate.
    %
    %   [Z, A, INFO] = DH_SOLVE(M, D) fits the complex vector M with the model
    %
    %       M(k+1) = sum_j Z(j)^k * (A{j}(1) + A{j}(2)*k + ... + A{j}(D(j))*k^(D(j)-1))
    %
    %   for k = 0 .. N-1, where abs(Z) = 1. D holds the multiplicity of each node:
    %   [1 1] asks for two plain tones, and [] has them found. N must be at least 2*sum(D).
    %   Nodes of equal multiplicity come in ascending angle, or in the order of 'Initial'.
    %
    %   [...] = DH_SOLVE(M, D, 'Name', VALUE, ...) sets options. Names ignore case.
    %     'SampleRate'     Samples a second, for INFO.frequency in Hz. Default 1.
    %     'Algorithm'      'auto' (default): the global least-squares fit.
    %                      'decimated': Batenkov's Algorithm 2.
    %                      'single-node' (his Algorithm 1), 'esprit' or 'prony'.
    %     'Pruning'        For 'decimated': 'exhaustive', 'prefilter', 'initial', or a
    %                      cell of several. By default the residual decides.
    %     'Decimation'     The step p between the samples of the Hankel system.
    %     'Initial'        A guess for each node.
    %     'InitialRadius'  How far 'initial' pruning lets a node lie from its guess.
    %                      Default 1/N.
    %     'NoiseBound'     The largest error of a sample. A larger residual is a misfit.
    %     'Real'           false fits the model to a real M, which is otherwise refused.
    %
    %   INFO has the fields
    %     frequency, frequency_std     in Hz, with one standard error
    %     angles, angle_std            the same in radians a sample, in (-pi, pi]
    %     residual_rms, residual_max   the size of M minus the model
    %     warnings                     a cell of the identifiers below; empty if all is well
    %     rival                        the fit behind dh:ambiguous, or []
    %     multiplicities, sample_rate, decimation, paths_tracked, paths_failed
    %
    %   Unless INFO is asked for, a doubtful answer raises a warning:
    %     dh:ambiguous     other nodes fit about as well
    %     dh:unresolved    nodes overlap, or a leading coefficient is lost in the noise
    %     dh:misfit        the residual still holds signal
    %     dh:pathsFailed   a better fit may have been missed
    %
    %   Example:
    %     t = (0:999)' / 1000;
    %     m = exp(2i * pi * 50 * t) + exp(2i * pi * 50.2 * t) + 1e-3 * randn(1000, 2) * [1; 1i];
    %     [z, a, info] = dh_solve(m, [1 1], 'SampleRate', 1000);
    %     disp([info.frequency, info.frequency_std])
    %
    %   See also DH_SYNTHESIZE, DH_CONDITION_NUMBERS.

    [varargout{1:max(nargout, 1)}] = dh_gateway('0.1.0', 'solve', varargin{:});
end
