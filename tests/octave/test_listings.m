function tests = test_listings()
    % TEST_LISTINGS  Contents.m and MATLAB's completion keep up with the functions and their options.
    tests = localfunctions();
    tests = tests(strncmp(cellfun(@func2str, tests, 'UniformOutput', false), 'each_', 5));
end

function each_function_is_in_the_contents()
    listed = regexp(fileread(in_folder('Contents.m')), '(?m)(?<=^%   )\w+', 'match');
    assert_listed(listed, [names_of('dh_*.m'), names_of(fullfile('phclab', '*.m'))]);
end

function each_function_with_inputs_has_a_signature()
    assert_listed(fieldnames(signatures()), setdiff(names_of('dh_*.m'), 'dh_build'));
end

function each_option_and_keyword_is_completed()
    % The gateway lists what it knows when it meets a word that it does not.
    calls = struct('dh_solve', {{1:9, 1}}, 'dh_condition_numbers', {{1, 1, 9}}, 'dh_hankel_solve', {{1:9, 1}}, ...
                   'dh_hankel_tableau', {{1:9, 1}});
    functions = signatures();
    for name = fieldnames(calls).'
        action = str2func(name{1});
        known = @(varargin) quoted(regexprep(message_of(action, calls.(name{1}){:}, varargin{:}), '.*one of', ''));
        inputs = functions.(name{1}).inputs;
        options = inputs(strcmp({inputs.kind}, 'namevalue'));
        assert_listed({options.name}, known('?', 1));
        for index = find(ismember({options.name}, known('?', 1)))
            choices = quoted(jsonencode(options(index).type));
            if ~isempty(choices)
                assert_listed(choices, known(options(index).name, '?'));
            end
        end
    end
end

function assert_listed(listed, wanted)
    assert(~isempty(wanted) && all(ismember(wanted, listed)), 'not listed: %s', strjoin(setdiff(wanted, listed)));
end

function path = in_folder(name)
    path = fullfile(fileparts(which('dh_solve')), name);
end

function names = names_of(pattern)
    files = dir(in_folder(pattern));
    names = strrep({files.name}, '.m', '');
end

function functions = signatures()
    functions = jsondecode(fileread(in_folder(fullfile('resources', 'functionSignatures.json'))));
end

function words = quoted(text)
    words = strrep(regexp(text, '''[^'']+''', 'match'), '''', '');
end
