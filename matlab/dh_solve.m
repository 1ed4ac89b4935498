function varargout = dh_solve(varargin)
    % DH_SOLVE  Fit frequencies that may be too close for an FFT to separate.
    %
    %   DH_SOLVE(X) finds the lines in the evenly sampled record X, and prints each one's
    %   frequency, amplitude and phase with their standard errors, its resolution, and any
    %   impurity. A ? marks a doubtful line.
    %
    %   [Z, A, INFO] = DH_SOLVE(X) returns them as the nodes Z and coefficients A of
    %
    %       X(k+1) = sum_j Z(j)^k * (A{j}(1) + A{j}(2)*k + ... + A{j}(D(j))*k^(D(j)-1))
    %
    %   for k = 0 .. N-1. A real X is the real part of this sum, with one node for each
    %   sinusoid, offset or pure decay.
    %
    %   [...] = DH_SOLVE(X, D) fits the multiplicities D: [1 1] asks for two plain tones.
    %   N must be at least 2*sum(D). Nodes of equal multiplicity come in ascending
    %   frequency, or in the order of 'Initial'. Known lines follow, and the trend is last.
    %
    %   The columns of a matrix X are separate records, solved on several threads. Record
    %   r has Z(:, r), A(:, r) and INFO(r). Columns with fewer nodes end in NaN and [].
    %
    %   With 'Channels', true the columns are one record, and share their nodes. Channel
    %   c has A(:, c), and its own units, noise level and gaps. The pages X(:, :, r) of
    %   an array are separate records of channels, with A(:, :, r).
    %
    %   [...] = DH_SOLVE(X, ..., 'Name', VALUE) sets options. Names ignore case. A
    %   struct with these names as fields may stand in place of any of the pairs.
    %     'SampleRate'           Samples a second, to have frequencies in Hz. Default 1.
    %     'Times'                The time of each row, in place of 'SampleRate'. The times
    %                            lie on an even grid, up to their rounding, from which
    %                            rows may be absent. k counts its steps from the first row.
    %     'Damped'               true lets lines decay or grow. By default abs(Z) = 1.
    %     'DecaysOnly'           true seeks pure decays only, as for lifetimes.
    %     'MaxMultiplicity'      The most coefficients of a node found; 1 for plain lines.
    %     'MaxLines'             Only this many lines are returned: those that explain most.
    %                            Known lines and the trend are not counted.
    %     'Tolerance'            A line may depart from the ideal by this share of its rms,
    %                            as 0.1, and still be one line. At most 0.5. By default
    %                            the record decides.
    %     'FalseAlarm'           The chance that noise alone is given a line. Default 0.001.
    %     'Probe'                Frequencies in Hz at which INFO.detection_limit is wanted.
    %     'Band'                 [LOW HIGH] in Hz. Lines are sought only there.
    %     'Trend'                The degree of a polynomial fitted too; 0 is an offset.
    %     'KnownFrequencies'     Lines fitted too, at these frequencies in Hz.
    %     'KnownNodes'           The same given as nodes, which may decay.
    %     'KnownMultiplicities'  One for each known line. Default 1.
    %     'Weights'              1/variance, up to a factor, for each sample or each row.
    %                            A sample of weight 0 is missing, whatever it holds.
    %     'OmitNaN'              true takes NaN samples as missing.
    %     'Noise'                'gaussian' (default).
    %                            'outliers': samples far from the fit are set aside.
    %                            'counts': X counts events, with Poisson's noise.
    %     'Channels'             true lets the columns of X share their nodes.
    %     'NoiseBound'           The largest error of a sample. More residual is a misfit.
    %     'Initial'              A guess at the node of each multiplicity in D.
    %     'Real'                 false fits the complex model to a real X. Default: isreal(X).
    %     'Threads'              The most threads for a matrix. Default: all processors.
    %     'Progress'             true or false. By default a call of over a second or two
    %                            shows its progress in a terminal. Ctrl-C stops it.
    %     'Algorithm'            'auto' (default): a search for the best least-squares fit.
    %                            'decimated': Batenkov's Algorithm 2.
    %                            'single-node' (his Algorithm 1), 'esprit' or 'prony'.
    %                            Only 'auto' and 'esprit' fit the real model.
    %     'Decimation'           The step p between the samples of the Hankel system.
    %                            For 'auto' it is only an upper limit.
    %     'Pruning'              For 'decimated': 'exhaustive', 'prefilter', 'initial', or
    %                            a cell of several. By default the residual decides.
    %     'InitialRadius'        How far 'initial' pruning lets a node lie from its guess.
    %                            Default 1/N.
    %
    %   These fields of INFO have a row for each node:
    %     frequency, frequency_std     in Hz, with one standard error
    %     decay_rate, decay_rate_std   a line falls as exp(-decay_rate * t), t in seconds
    %     quality                      pi * frequency / decay_rate
    %     amplitude, amplitude_std     abs(A{j}(1)), with a column for each channel
    %     phase, phase_std             angle(A{j}(1)), likewise
    %     impurity                     the rms by which the measured line departs from the
    %                                  ideal beyond the noise, over its own rms; mostly 0
    %     resolution                   in Hz. A line of half this one's size may be hidden
    %                                  in it, if nearer than this. Inf if such a line would
    %                                  show nowhere; 0 for a known line. Between pure decays
    %                                  it is a difference of decay rates, over 2*pi.
    %     multiplicities, known        D, and true for a known line or the trend
    %     node_warnings                a cell of the warnings that concern this node.
    %                                  Those about other lines do not concern it.
    %   These are of the whole record:
    %     detection_limit              the amplitude above which a further steady line would
    %                                  have shown, with a row for each probe and a column for
    %                                  each channel. Inf at a steady line, and outside 'Band'.
    %     residual_rms, residual_max   the size of X minus the model
    %     outliers                     X(INFO.outliers) are the samples set aside
    %     warnings                     a cell of the identifiers below; empty if all is well
    %     advice                       with a warning, its likely cause and what to try
    %     rival                        the fit behind dh:ambiguous, or []
    %     error                        why this column of a matrix was refused, or []
    %     times, weights               the rows' times on the grid, and their weights, or []
    %     request                      D and the other options that shaped the fit, as a cell
    %     sample_rate, real, decimation
    %
    %   Unless INFO is asked for, a doubtful answer raises a warning, with the advice:
    %     dh:ambiguous       other nodes fit about as well
    %     dh:unresolved      nodes overlap, or a leading coefficient is lost in the noise
    %     dh:misfit          the residual holds signal, or is not the noise assumed
    %     dh:pathsFailed     a better fit may have been missed
    %     dh:unfinished      the search was cut short
    %     dh:faint           a line is likely, but so faint that noise could have made it
    %     dh:deadChannel     a channel is constant or too short, and was left out
    %   So does a refused column (dh:recordRefused). The other columns are not lost.
    %
    %   Example:
    %     t = (0:999)' / 1000;
    %     x = cos(2 * pi * 50 * t) + cos(2 * pi * 50.2 * t + 1) + 1e-3 * sin(1e6 * t.^2);
    %     dh_solve(x, 'SampleRate', 1000)
    %
    %   See also DH_PLOT, DH_SYNTHESIZE, DH_CONDITION_NUMBERS.

    [varargout{1:nargout}] = dh_gateway('0.2.0', 'solve', varargin{:});
end
