function [status, output] = system(command)
    % Plays a Rust toolchain that has the targets in DH_TARGETS, of which the first is its own.
    % The library that it leaves holds the name of its target.
    assert(exist() || ~any(command == '>'), 'MATLAB may run this in tcsh: %s', command);
    targets = strsplit(getenv('DH_TARGETS'));
    stated = regexp(command, '--target (\S+)', 'tokens', 'once');
    candidates = [stated, targets];
    target = candidates{1};
    is_microsoft = ~isempty(strfind(target, 'msvc'));
    [status, output] = deal(0, '');
    if strncmp(command, 'rustc -vV', 9)
        output = sprintf('binary: rustc\r\nhost: %s\r\nrelease: 1.89.0\r\n', target);
    elseif ~ismember(target, targets)
        status = 101;
        output = sprintf('error[E0463]: can''t find crate for `std`\n= note: the `%s` target may not be installed', ...
                         target);
    elseif ~isempty(strfind(command, 'native-static-libs'))
        lists = {'linux', '-lgcc_s -lutil -lm -ldl -lc'
                 'apple', '-liconv -lSystem -lc -lm'
                 'windows-gnu', '-lkernel32 -lntdll -lws2_32'
                 'msvc', 'kernel32.lib ntdll.lib ws2_32.lib /defaultlib:msvcrt'};
        output = sprintf('note: native-static-libs: %s\r\n', lists{~cellfun(@isempty, regexp(target, lists(:, 1))), 2});
    else
        folder = regexp(command, '--target-dir "([^"]*)"', 'tokens', 'once');
        folder = fullfile(folder{1}, stated{:}, 'release');
        mkdir(folder);
        names = {'libdecimated_homotopy.a', 'decimated_homotopy.lib'};
        file = fopen(fullfile(folder, names{1 + is_microsoft}), 'w');
        fprintf(file, '%s', target);
        fclose(file);
    end
end
