function sols = solve_system(system)
    % SOLVE_SYSTEM  All isolated roots of a square polynomial system.
    %
    %   SOLS = SOLVE_SYSTEM(S) takes a tableau (see MAKE_SYSTEM) or a cell of strings
    %   such as {'x^2 + y**2 - 5'; '(1 + 2i)*x*y - 1/3'}. SOLS is a 1-by-N struct array
    %   with a field for each variable (x_1_ for x[1]), after these:
    %
    %     time          1
    %     multiplicity  a multiple root is listed once
    %     err           the last Newton step, or the estimated error of a multiple root
    %     rco           the inverse condition number, after scaling: from 0 to 1
    %     res           the residual
    %
    %   The warning dh:pathsFailed says that roots may be missing and multiple ones are in
    %   doubt, and dh:notIsolated that there are curves or surfaces of roots besides.
    %
    %   Example:
    %     sols = solve_system({'x^2 + y^2 - 5'; 'x*y - 2'});
    %     disp(real([sols.x; sols.y]))
    %
    %   See also REFINE_SOLS, TRACK, READ_SYSTEM.

    require_inputs(nargin, 1, 'sols = solve_system(S)');
    [equations, variables] = as_equations(system);
    sols = call_solver('system_solve', equations, variables);
end
