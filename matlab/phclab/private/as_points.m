function [variables, points] = as_points(sols, equations)
    % AS_POINTS  The variables of a struct array of roots, and their values as one vector, root after root.
    %   A variable with a subscript gets its name from the equations.
    if ~isstruct(sols)
        error('dh:invalidArgument', 'roots must be a struct array with a field for each variable');
    end
    variables = fieldnames(sols);
    is_variable = ~ismember(variables, status_fields());
    values = reshape(struct2cell(sols(:)), numel(variables), numel(sols));
    variables = variables(is_variable);
    points = reshape(as_numbers(values(is_variable, :), variables), [], 1);

    text = regexprep(sprintf(' %s', '', equations{:}), '[\r\n]', '');
    if any(text == '[')
        names = unique(regexp(text, '[A-Za-z]\w*\[[\d,]+\]', 'match'));
        [is_subscripted, place] = ismember(variables, as_fields(names));
        variables(is_subscripted) = names(place(is_subscripted));
    end
end
