function tests = test_help()
    % TEST_HELP  The examples in the help texts run as they stand.
    tests = localfunctions();
end

function each_example_runs_and_prints_without_warning()
    files = dir(fullfile(fileparts(which('dh_solve')), 'dh_*.m'));
    restore = hidden_figure();
    for name = setdiff({files.name}, {'dh_build.m'})
        example = regexp(help(name{1}(1:end - 2)), 'Example:(.*)See also', 'tokens', 'once');
        assert(~isempty(example), '%s has no example', name{1});
        printed = evalc(example{1});
        assert(~isempty(printed) && isempty(strfind(lower(printed), 'warning')), '%s printed: %s', name{1}, printed);
    end
end
