function [equations, n_poly, n_var] = make_system(tableau)
    % MAKE_SYSTEM  A tableau as a column cell of strings.
    %
    %   [F, N_POLY, N_VAR] = MAKE_SYSTEM(T) writes out the N_POLY polynomials of T in
    %   the variables x1, x2, ..., of which there are N_VAR. No coefficient is rounded.
    %
    %   T has a row for each term: the coefficient, then the exponent of each variable.
    %   A row of zeros ends each equation; after the last it may be left out.
    %
    %   Example:
    %     f = make_system([1 2 0; 1 0 2; -5 0 0; 0 0 0; 1 1 1; -2 0 0; 0 0 0]);
    %     fprintf('%s\n', f{:})
    %
    %   See also SOLVE_SYSTEM, WRITE_SYSTEM.

    require_inputs(nargin, 1, '[f, n_poly, n_var] = make_system(T)');
    tableau = checked(tableau);
    is_term = any(tableau ~= 0, 2);
    edges = diff([false; is_term; false]);
    equations = arrayfun(@(first, last) polynomial_text(tableau(first:last, :)), ...
                         find(edges == 1), find(edges == -1) - 1, 'UniformOutput', false);
    equations = equations(:);
    n_poly = numel(equations);
    n_var = size(tableau, 2) - 1;
end

function tableau = checked(tableau)
    if ~isnumeric(tableau) || ~ismatrix(tableau) || size(tableau, 2) < 2
        error('dh:invalidArgument', 'a tableau must be a numeric matrix: a column of coefficients, then exponents');
    end
    tableau = full(double(tableau));
    row = find(~isfinite(tableau(:, 1)), 1);
    if ~isempty(row)
        error('dh:notFinite', 'row %d of the tableau: the coefficient is NaN or infinite', row);
    end
    exponents = tableau(:, 2:end);
    row = find(any(~isfinite(exponents) | exponents ~= real(round(exponents)), 2), 1);
    if ~isempty(row)
        error('dh:invalidArgument', 'row %d of the tableau: exponents must be whole numbers', row);
    end
end

function text = polynomial_text(terms)
    % Each term is printed in full, with a mark at its end, and then what says nothing is struck out.
    [re, im, exponents] = deal(real(terms(:, 1)), imag(terms(:, 1)), real(terms(:, 2:end)));
    template = [' + (%.*g%+.*g*i)', sprintf('*x%d^%%d', 1:size(exponents, 2)), '#'];
    text = sprintf(template, [digits_of(re), re, digits_of(im), im, exponents].');
    text = regexprep(text, {'\*x\d+\^0', '\^1(?=[*#])', '\(([^()]*)[+-]0\*i\)', '\+ -', '(?<= )1\*', '#'}, ...
                     {'', '', '$1', '- ', '', ''});
    text = regexprep(text, {'^ \+ ', '^ - '}, {'', '-'});
end

function count = digits_of(values)
    % The digits after which each value reads back the same: 15 keep 0.1 short, and 17 always do.
    count = 15 + 2 * (sscanf(sprintf('%.15g ', values), '%f') ~= values);
end
