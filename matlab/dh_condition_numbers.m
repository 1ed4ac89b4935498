function varargout = dh_condition_numbers(varargin)
    % DH_CONDITION_NUMBERS  How much noise in the samples moves each parameter.
    %
    %   [FULL, DECIMATED] = DH_CONDITION_NUMBERS(Z, A, N) gives, for the model that
    %   DH_SYNTHESIZE(Z, A, N) samples, how far each parameter can move, to first order,
    %   when no sample is off by more than 1. These are the row sums of abs(pinv(J)) for
    %   the Jacobian J, to six digits even where PINV would get none right.
    %
    %   FULL is for the least-squares fit to all N samples. DECIMATED is for the exact
    %   fit to the R samples k = 0, p, .., (R-1)*p, where R counts the nodes and the
    %   coefficients; it is Inf where these do not determine the model. Their fields:
    %     nodes          a number for each node
    %     coefficients   a cell with a number for each coefficient, arranged as A
    %     decimation     p, in DECIMATED only
    %
    %   [...] = DH_CONDITION_NUMBERS(Z, A, N, 'Decimation', P) sets p. Default floor(N/R).
    %
    %   Example:
    %     [full, decimated] = dh_condition_numbers(exp(1i * [0.5, 0.501]), {[1 1], [1 1]}, 1000);
    %     disp([full.nodes, decimated.nodes])
    %
    %   See also DH_SOLVE, DH_SYNTHESIZE.

    [varargout{1:max(nargout, 1)}] = dh_gateway('0.2.0', 'condition_numbers', varargin{:});
end
