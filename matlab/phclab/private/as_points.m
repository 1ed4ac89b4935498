function [variables, points] = as_points(sols)
    % AS_POINTS  The variables of a struct array of roots, and their values as one vector, root after root.
    if ~isstruct(sols)
        error('dh:invalidArgument', 'roots must be a struct array with a field for each variable');
    end
    variables = fieldnames(sols);
    is_variable = ~ismember(variables, status_fields());
    values = reshape(struct2cell(sols(:)), numel(variables), numel(sols));
    [variables, values] = deal(variables(is_variable), values(is_variable, :));
    [variable, root] = find(~cellfun('isnumeric', values) | cellfun('prodofsize', values) ~= 1, 1);
    if ~isempty(root)
        error('dh:invalidArgument', 'the field %s of root %d must be one number', variables{variable}, root);
    end
    points = cellfun(@double, values(:));
end
