function tests = test_build()
    % TEST_BUILD  What dh_build would hand to MATLAB's MEX on each system. Stand-ins play MATLAB and cargo.
    tests = localfunctions();
    tests = tests(strncmp(cellfun(@func2str, tests, 'UniformOutput', false), 'on_', 3));
end

function on_linux_the_library_is_hidden()
    given = mex_arguments('linux', '/a b/libdecimated_homotopy.a', '-lgcc_s -lutil -lrt -lpthread -lm -ldl -lc');
    assert_includes(given, {'-R2018a', '/a b/libdecimated_homotopy.a', '-lpthread', '-lm', '-ldl'});
    assert(~any(ismember({'-lc', '-lgcc_s'}, given)) && mentions(given, '--exclude-libs'));
end

function on_macos_no_gnu_flag_is_used()
    given = mex_arguments('macos', '/a b/libdecimated_homotopy.a', '-liconv -lSystem -lc -lm');
    assert_includes(given, {'/a b/libdecimated_homotopy.a', '-liconv'});
    assert(~ismember('-lSystem', given) && mentions(given, '-dead_strip') && ~mentions(given, '--gc-sections'));
end

function on_windows_the_import_library_is_passed_over()
    given = mex_arguments('windows', 'C:\\a b\\decimated_homotopy.dll.lib","C:\\a b\\decimated_homotopy.lib', ...
                          ['kernel32.lib ntdll.lib ws2_32.lib /defaultlib:msvcrt', char(13)]);
    assert_includes(given, {'C:\a b\decimated_homotopy.lib', '-lkernel32', '-lntdll', '-lws2_32'});
    assert(~mentions(given, 'msvcrt') && ~mentions(given, '-Wl,'));
end

function on_a_failure_of_cargo_its_words_are_shown()
    assert_refused('dh:build', 'native-static-libs: -lm', @mex_arguments, 'linux', 'nothing built', '-lm');
end

function assert_includes(given, wanted)
    assert(all(ismember(wanted, given)), 'MEX was given: %s', strjoin(given));
end

function found = mentions(given, words)
    found = ~isempty(strfind(strjoin(given), words));
end

function given = mex_arguments(platform, files, libraries)
    % Runs a copy of dh_build whose private folder holds the stand-ins, so that nothing else sees them.
    root = tempname();
    folder = fullfile(root, 'matlab');
    mkdir(fullfile(folder, 'private'));
    copyfile(which('dh_build'), folder);
    copyfile(fullfile(fileparts(which('dh_build')), 'gateway'), folder);
    setenv('DH_CARGO_SAYS', sprintf('{"reason":"x","filenames":["%s"]}\nnote: native-static-libs: %s\n', ...
                                    files, libraries));
    stand_in(folder, 'system', 'varargout = {0, getenv(''DH_CARGO_SAYS'')};');
    stand_in(folder, 'clear', 'varargout = {};');
    stand_in(folder, 'exist', 'varargout = {0};');
    stand_in(folder, 'ismac', sprintf('varargout = {%d};', strcmp(platform, 'macos')));
    stand_in(folder, 'isunix', sprintf('varargout = {%d};', ~strcmp(platform, 'windows')));
    stand_in(folder, 'ispc', sprintf('varargout = {%d};', strcmp(platform, 'windows')));
    stand_in(folder, 'mexext', 'varargout = {''recorded''};');
    stand_in(folder, 'mex', 'save(varargin{find(strcmp(varargin, ''-output'')) + 1}, ''varargin'');');
    addpath(folder);
    restore = onCleanup(@() remove_copy(root));
    dh_build();
    recorded = load(fullfile(folder, 'private', 'dh_gateway.recorded'));
    given = recorded.varargin;
    assert(ismember(fullfile(folder, 'gateway', 'gateway.c'), given));
end

function stand_in(folder, name, body)
    file = fopen(fullfile(folder, 'private', [name, '.m']), 'w');
    fprintf(file, 'function varargout = %s(varargin)\n%s\nend\n', name, body);
    fclose(file);
end

function remove_copy(root)
    rmpath(fullfile(root, 'matlab'));
    rmdir(root, 's');
end
