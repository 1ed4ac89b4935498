function [equations, variables] = as_equations(system)
    % AS_EQUATIONS  A system in any form as a column cell of strings, and its variables if the form fixes them.
    variables = [];
    if isnumeric(system)
        [equations, ~, n_var] = make_system(system);
        variables = arrayfun(@(k) sprintf('x%d', k), 1:n_var, 'UniformOutput', false);
        return
    end
    if ischar(system) || isstring(system)
        system = cellstr(system);
    end
    if ~iscell(system) || ~(isvector(system) || isempty(system))
        error('dh:invalidArgument', 'a system must be a tableau, or a row or column cell of strings');
    end
    equations = system(:);
    for k = 1:numel(equations)
        if isstring(equations{k}) || isa(equations{k}, 'sym')
            equations{k} = char(equations{k});
        end
        if ~ischar(equations{k}) || size(equations{k}, 1) > 1
            error('dh:invalidArgument', 'equation %d must be one row of text', k);
        end
        % In C, the text would end there unnoticed.
        if any(equations{k} == 0)
            error('dh:invalidArgument', 'equation %d, character %d: found a NUL', k, find(equations{k} == 0, 1));
        end
    end
end
