function tests = test_build()
    % TEST_BUILD  What dh_build hands to the compiler, for each pairing of host and compiler. See stand_ins/.
    tests = localfunctions();
    tests = tests(strncmp(cellfun(@func2str, tests, 'UniformOutput', false), 'on_', 3));
end

function on_each_host_the_library_suits_the_compiler_whatever_rusts_own_target()
    [linux, msvc, mingw] = deal('x86_64-unknown-linux-gnu', 'x86_64-pc-windows-msvc', 'x86_64-pc-windows-gnu');
    [intel, silicon] = deal('x86_64-apple-darwin', 'aarch64-apple-darwin');
    % The host, its compiler, the target that they need, and another that Rust may have as its own there.
    pairings = {'GLNXA64', 'gcc', linux, 'x86_64-unknown-linux-musl'
                'MACI64', 'Clang', intel, silicon
                'MACA64', 'Clang', silicon, intel
                'PCWIN64', 'MSVC170', msvc, mingw
                'PCWIN64', 'INTELC22MSVC170', msvc, mingw
                'PCWIN64', 'mingw64', mingw, msvc
                'x86_64-pc-linux-gnu', '', linux, 'i686-unknown-linux-gnu'
                'x86_64-apple-darwin21.6.0', '', intel, silicon
                'aarch64-apple-darwin23.0.0', '', silicon, intel
                'arm64-apple-darwin20.0.0', '', silicon, intel
                'x86_64-w64-mingw32', '', mingw, msvc};
    for pairing = pairings.'
        [host, compiler, needed, other] = pairing{:};
        for targets = {needed, [other, ' ', needed]}
            [~, linked] = build(host, compiler, targets{1});
            assert(strcmp(linked, needed), '%s with %s got a library for %s', host, compiler, linked);
        end
        advice = regexp(message_of(@build, host, compiler, other), 'rustup[^\n]*', 'match');
        assert(isequal(advice, {['rustup target add ', needed]}));
    end
end

function on_another_system_rusts_own_target_serves()
    [~, linked] = build('aarch64-alpine-linux-musl', '', 'aarch64-unknown-linux-musl');
    assert(strcmp(linked, 'aarch64-unknown-linux-musl'));
end

function on_linux_the_library_is_hidden()
    given = build('GLNXA64', 'gcc', 'x86_64-unknown-linux-gnu');
    assert_includes(given, {'-R2018a', 'LINKLIBS=$LINKLIBS -lutil -lm -ldl'});
    assert(mentions(given, '--exclude-libs') && ~mentions(given, '-lut '));
end

function on_macos_no_gnu_flag_is_used()
    given = build('MACA64', 'Clang', 'aarch64-apple-darwin');
    assert_includes(given, {'LINKLIBS=$LINKLIBS -liconv -lm', 'LDFLAGS=$LDFLAGS -Wl,-dead_strip'});
end

function on_windows_mex_has_no_library_to_seek()
    given = build('PCWIN64', 'MSVC170', 'x86_64-pc-windows-msvc');
    assert_includes(given, {'LINKLIBS=$LINKLIBS kernel32.lib ntdll.lib ws2_32.lib'});
    assert(~any(strncmp(given, '-l', 2)) && ~mentions(given, '-Wl,'));
    given = build('PCWIN64', 'mingw64', 'x86_64-pc-windows-gnu');
    assert_includes(given, {'LINKLIBS=$LINKLIBS -lkernel32 -lntdll -lws2_32'});
    assert(~any(strncmp(given, '-l', 2)) && ~mentions(given, '.a ') && mentions(given, '-static-libgcc'));
    given = build('x86_64-w64-mingw32', '', 'x86_64-pc-windows-gnu');
    assert_includes(given, {'--mex', '-lntdll', '-static-libgcc'});
end

function on_a_matlab_without_a_compiler_the_remedy_is_named()
    assert_refused('dh:build', 'mex -setup C', @build, 'PCWIN64', '', 'x86_64-pc-windows-msvc');
end

function on_a_path_without_rust_cargo_home_is_searched_and_a_failure_is_quoted()
    home = tempname();
    mkdir(fullfile(home, 'bin'));
    program = fullfile(home, 'bin', 'rustc');
    file = fopen(program, 'w');
    fprintf(file, '#!/bin/sh\necho out of order >&2\nexit 1\n');
    fclose(file);
    system(['chmod +x ', program]);
    restore = {onCleanup(@() remove_folder(home)), set_variable('CARGO_HOME', home), set_variable('PATH', home)};
    assert_refused('dh:build', 'out of order', @dh_build);
end

function assert_includes(given, wanted)
    assert(all(ismember(wanted, given)), 'the compiler was given: %s', strjoin(given));
end

function found = mentions(given, words)
    found = ~isempty(strfind([strjoin(given), ' '], words));
end

function [given, linked] = build(host, compiler, targets)
    % Runs a copy of dh_build whose private folder holds the stand-ins, so that nothing else sees them.
    root = tempname();
    [source, folder] = deal(fileparts(which('dh_build')), fullfile(root, 'matlab'));
    mkdir(fullfile(folder, 'phclab', 'private'));
    copyfile(fullfile(source, {'dh_build.m', 'gateway'}), folder);
    copyfile(fullfile(fileparts(source), 'include'), root);
    copyfile(fullfile(fileparts(mfilename('fullpath')), 'stand_ins', '+host'), fullfile(folder, 'private'));
    addpath(folder);
    restore = {onCleanup(@() remove_copy(root)), set_variable('CARGO_TARGET_DIR', '')};
    cellfun(@setenv, {'DH_COMPUTER', 'DH_COMPILER', 'DH_TARGETS'}, {host, compiler, targets});
    before = getenv('PATH');
    dh_build();
    assert(strcmp(getenv('PATH'), before));
    recorded = load(fullfile(folder, 'phclab', 'private', 'dh_gateway.played'));
    [given, linked] = deal(recorded.given, recorded.linked);
    assert(mentions(given, 'gateway.c '));
end

function restore = set_variable(name, value)
    before = getenv(name);
    if isempty(before)
        restore = onCleanup(@() unsetenv(name));
    else
        restore = onCleanup(@() setenv(name, before));
    end
    setenv(name, value);
end

function remove_copy(root)
    rmpath(fullfile(root, 'matlab'));
    remove_folder(root);
end

function remove_folder(folder)
    confirm_recursive_rmdir(false, 'local');
    rmdir(folder, 's');
end
