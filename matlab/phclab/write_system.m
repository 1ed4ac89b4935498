function write_system(file, system)
    % WRITE_SYSTEM  Write a system to a file in PHCpack's format.
    %
    %   WRITE_SYSTEM(FILE, S) writes the number of equations, and then each equation
    %   with a semicolon. S is as for SOLVE_SYSTEM. An existing file is replaced.
    %
    %   Example:
    %     file = tempname();
    %     write_system(file, {'x^2 + y^2 - 5'; 'x*y - 2'});
    %     type(file)
    %     delete(file);
    %
    %   See also READ_SYSTEM, MAKE_SYSTEM, WRITE_SOLUTION.

    require_inputs(nargin, 2, 'write_system(file, S)');
    equations = regexprep(strtrim(as_equations(system)), '\s*;$', '');
    if isempty(equations)
        error('dh:invalidArgument', 'the system has no equations');
    end
    bad = find(cellfun(@(text) isempty(text) || any(text == ';'), equations), 1);
    if ~isempty(bad)
        error('dh:invalidArgument', 'equation %d is empty or holds a semicolon', bad);
    end
    % PHCpack reads 2*i, but not 2i.
    equations = regexprep(equations, '(?<![\w.])((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)[iI](?!\w)', '($1*i)');
    save_text(file, [sprintf('%d\n', numel(equations)), sprintf('%s;\n', equations{:})]);
end
