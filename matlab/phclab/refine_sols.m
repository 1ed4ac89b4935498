function refined = refine_sols(system, sols, tol_err, tol_sing, tol_res, max_steps)
    % REFINE_SOLS  Improve roots by Newton's method.
    %
    %   SOLS = REFINE_SOLS(S, SOLS, TOL_ERR, TOL_SING, TOL_RES, MAX) takes at most MAX
    %   steps from each root, and stops once err <= TOL_ERR and res <= TOL_RES. Where
    %   rco < TOL_SING, a step is taken only if it lowers the residual. S and SOLS are
    %   as for SOLVE_SYSTEM, but SOLS needs no fields other than the variables. Each
    %   root keeps its place, time and multiplicity.
    %
    %   Example:
    %     sols = refine_sols({'x^2 - 2'}, struct('x', 1.4), 1e-14, 1e-8, 1e-14, 5);
    %     disp(sols.x - sqrt(2))
    %
    %   See also SOLVE_SYSTEM, TRACK.

    require_inputs(nargin, 6, 'sols = refine_sols(S, sols, tol_err, tol_sing, tol_res, max)');
    equations = as_equations(system);
    [variables, points] = as_points(sols, equations);
    refined = call_solver('system_refine', equations, variables, points, tol_err, tol_sing, tol_res, max_steps);
    for field = {'time', 'multiplicity'}
        if isfield(sols, field{1}) && ~isempty(sols)
            [refined.(field{1})] = sols.(field{1});
        end
    end
end
