function made = run_example(script)
    % RUN_EXAMPLE  The variables that a script of the folder examples leaves. Fails if it has doubts, or draws nothing.
    previous = addpath(fullfile(fileparts(which('dh_solve')), 'examples'));
    restore = {onCleanup(@() path(previous)), hidden_figure()};
    made = variables_of(script);
    assert(~isempty(made.printed) && isempty(made.info.warnings), '%s printed: %s', script, made.printed);
    assert(numel(findobj(gcf(), 'Type', 'line')) >= 3);
end

function made = variables_of(script)
    printed = evalc(script); %#ok<NASGU>
    for name = who().'
        made.(name{1}) = eval(name{1});
    end
end
