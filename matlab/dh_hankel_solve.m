function varargout = dh_hankel_solve(varargin)
    % DH_HANKEL_SOLVE  All isolated solutions of the paper's Hankel system.
    %
    %   [U, INFO] = DH_HANKEL_SOLVE(M, D) solves the numel(D) equations
    %
    %       sum_i c_i(u) * M((k+i)*p + 1) = 0,   k = 0 .. numel(D)-1
    %
    %   where c_i(u) is the coefficient of x^i in prod_j (x - u(j))^D(j). They read
    %   R = sum(D) + numel(D) samples. For a record with nodes Z, one solution is Z.^p.
    %
    %   U has a column for each of the factorial(numel(D)) * prod(D) homotopy paths.
    %   Solutions come first, nearest the torus first. INFO has the fields
    %     ends            for each path 'regular', 'singular', 'diverged', 'lost' or 'merged'
    %     sensitivities   the paper's kappa for each entry of U: how far it can move, to
    %                     first order, when no coefficient is off by more than 1
    %     decimation      p
    %   Unless INFO is asked for, an end that is not 'regular' raises dh:irregularPaths.
    %
    %   [...] = DH_HANKEL_SOLVE(M, D, 'Decimation', P) sets p. Default floor(numel(M)/R).
    %
    %   Example:
    %     z = exp(1i * [0.500; 0.505]);
    %     [u, info] = dh_hankel_solve(dh_synthesize(z, {[1 1], [2 1i]}, 600), [2 2]);
    %     disp([u(:, 1:2), z.^info.decimation])
    %
    %   See also DH_HANKEL_TABLEAU, DH_SOLVE.

    [varargout{1:max(nargout, 1)}] = dh_gateway('0.2.0', 'hankel_solve', varargin{:});
end
