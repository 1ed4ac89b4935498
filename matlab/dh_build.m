function dh_build()
    % DH_BUILD  Compile the MEX file behind the dh_* functions.
    %
    %   DH_BUILD builds the Rust library and links it into one MEX file, in MATLAB or
    %   Octave. It needs Rust, and a C compiler that MEX can use. The library is built for
    %   this program's processor and that compiler; if Rust lacks the target, the error
    %   gives the line that adds it. Afterwards only this folder has to be on the path.
    %   So that the new MEX file is the one in use, DH_BUILD ends with CLEAR FUNCTIONS.
    %   macOS may keep the old one loaded all the same: restart there.
    %
    %   Example:
    %     addpath('matlab');
    %     dh_build
    %
    %   See also DH_SOLVE.

    here = fileparts(mfilename('fullpath'));
    root = fileparts(here);
    [scratch, search_path] = deal(tempname(), getenv('PATH'));
    mkdir(scratch);
    restore = onCleanup(@() clean_up(scratch, search_path));
    setenv('PATH', strjoin([{search_path}, cargo_folders()], pathsep()));

    host = describe_host();
    system_libraries = ask_system_libraries(host, root);
    % Compiled elsewhere, because mkoctfile and MEX misread some characters that the checkout's path may have.
    % On Windows MEX knows a library only by the ending .lib, and MinGW's linker goes by the content.
    endings = {'.a', '.lib'};
    library = fullfile(scratch, ['decimated_homotopy', endings{1 + (is_for(host, 'windows') && ~host.is_octave)}]);
    copyfile(build_library(host, root), library);
    copyfile(fullfile(root, 'include', '*.h'), scratch);
    copyfile(fullfile(here, 'gateway', '*'), scratch);
    name = ['dh_gateway.', mexext()];
    compile(host, fullfile(scratch, name), library, system_libraries);

    % A private function cannot be cleared by name, and the host would go on using the one it has loaded.
    clear('functions');
    % It also serves only one folder, so each folder that calls the gateway has a copy.
    for folder = {here, fullfile(here, 'phclab')}
        copy_into(fullfile(folder{1}, 'private'), scratch, name);
    end
    rehash();
end

function clean_up(scratch, search_path)
    setenv('PATH', search_path);
    files = dir(scratch);
    cellfun(@(name) delete(fullfile(scratch, name)), {files(~[files.isdir]).name});
    rmdir(scratch);
end

function folders = cargo_folders()
    % A program started from the desktop lacks the PATH of a login shell. These are rustup's, Homebrew's and MacPorts'.
    homes = {getenv('HOME'), getenv('USERPROFILE')};
    folders = {fullfile(homes{1 + ispc()}, '.cargo', 'bin')};
    if ~isempty(getenv('CARGO_HOME'))
        folders = [{fullfile(getenv('CARGO_HOME'), 'bin')}, folders];
    end
    if ~ispc()
        folders = [folders, {'/opt/homebrew/opt/rustup/bin', '/usr/local/opt/rustup/bin', '/opt/homebrew/bin', ...
                             '/usr/local/bin', '/opt/local/bin'}];
    end
end

function host = describe_host()
    % Rust's own target need not be this program's: an Intel MATLAB also runs on Apple silicon, and Windows has two
    % families of compilers whose libraries do not mix. For a system not listed here it is taken to be.
    targets = {'^(GLNXA64|x86_64-.*linux-gnu)$', 'x86_64-unknown-linux-gnu'
               '^(MACI64|x86_64-apple-.*)$', 'x86_64-apple-darwin'
               '^(MACA64|(aarch64|arm64)-apple-.*)$', 'aarch64-apple-darwin'
               '^PCWIN64$', 'x86_64-pc-windows-msvc'
               '^x86_64-.*-mingw32$', 'x86_64-pc-windows-gnu'};
    host.is_octave = exist('OCTAVE_VERSION', 'builtin') ~= 0;
    own_target = ask(host, 'rustc -vV', 'host');
    listed = ~cellfun(@isempty, regexp(computer(), targets(:, 1), 'once'));
    candidates = [targets(listed, 2); {own_target}];
    host.target = candidates{1};
    if ~host.is_octave && uses_mingw()
        host.target = strrep(host.target, '-msvc', '-gnu');
    end
    host.is_foreign = ~strcmp(host.target, own_target);
end

function answer = uses_mingw()
    % MATLAB's other compilers for Windows link as Microsoft's does.
    compiler = mex.getCompilerConfigurations('C', 'Selected');
    if isempty(compiler)
        error('dh:build', 'dh_build: MATLAB has no C compiler: run "mex -setup C", which says how to get one');
    end
    answer = strncmpi(compiler(1).ShortName, 'mingw', 5);
end

function output = run_rust(host, command)
    if host.is_octave
        [status, output] = system([command, ' 2>&1']);
    else
        % MATLAB gathers both streams itself, and uses the user's shell, which may not know that redirection.
        [status, output] = system(command);
    end
    if status ~= 0 && ~isempty(regexp(output, 'E0463.*target may not be installed', 'once'))
        error('dh:build', 'dh_build: Rust lacks the target of this program and its C compiler. Run:\n%s', ...
              ['rustup target add ', host.target]);
    elseif status ~= 0
        error('dh:build', 'dh_build: "%s" failed. Is a current Rust installed?\n%s', command, output);
    end
end

function answer = ask(host, command, label)
    % The rest of the line on which the command prints this label.
    output = run_rust(host, command);
    found = regexp(output, [label, ': ([^\r\n]*)'], 'tokens', 'once');
    if isempty(found)
        error('dh:build', 'dh_build: "%s" did not print "%s":\n%s', command, label, output);
    end
    answer = strtrim(found{1});
end

function options = cargo_options(crate, target_folder)
    options = sprintf('--color never --manifest-path "%s" --target-dir "%s"', ...
                      fullfile(crate, 'Cargo.toml'), target_folder);
end

function libraries = ask_system_libraries(host, root)
    command = sprintf('cargo rustc %s --target %s -- --print native-static-libs', ...
                      cargo_options(fullfile(root, 'packaging', 'system_libraries'), ...
                                    fullfile(root, 'build', 'lib', 'probe')), host.target);
    libraries = strsplit(ask(host, command, 'native-static-libs'));
    % The compiler adds the C runtime itself.
    runtime = ismember(libraries, {'-lc', '-lgcc_s', '-lSystem', 'msvcrt.lib'}) | strncmp(libraries, '/', 1);
    libraries = libraries(~runtime);
end

function file = build_library(host, root)
    % The path is not read from what cargo prints, which the host may decode wrongly.
    folder = getenv('CARGO_TARGET_DIR');
    if isempty(folder)
        folder = fullfile(root, 'target');
    end
    options = [' --release --lib ', cargo_options(root, folder)];
    if host.is_foreign || ~isempty(getenv('CARGO_BUILD_TARGET'))
        % The shared library would need that target's linker on the PATH.
        command = ['cargo rustc', options, ' --crate-type staticlib --target ', host.target];
        folder = fullfile(folder, host.target);
    else
        % As `make` does, so that one build serves both.
        command = ['cargo build', options];
    end
    run_rust(host, command);
    names = {'libdecimated_homotopy.a', 'decimated_homotopy.lib'};
    file = fullfile(folder, 'release', names{1 + is_for(host, 'msvc')});
end

function answer = is_for(host, word)
    answer = ~isempty(strfind(host.target, word));
end

function flags = link_flags(host)
    % These hide the library's symbols from the host, drop the code that is never called, and ask for no DLL of GCC's.
    if is_for(host, 'msvc')
        flags = {};
    elseif is_for(host, 'apple')
        flags = {'-Wl,-dead_strip'};
    else
        flags = {'-Wl,--exclude-libs,ALL', '-Wl,--gc-sections', '-Wl,--strip-debug'};
    end
    if is_for(host, 'windows-gnu')
        flags{end + 1} = '-static-libgcc';
    end
end

function compile(host, gateway, library, system_libraries)
    folder = fileparts(gateway);
    files = dir(fullfile(folder, '*.c'));
    inputs = [{['-I', folder]}, fullfile(folder, {files.name}), {library}];
    flags = link_flags(host);
    if host.is_octave
        % Not -R2018a: with it Octave 7 allocates half the memory that a complex array needs.
        [output, status] = mkoctfile('--mex', '-o', gateway, inputs{:}, system_libraries{:}, flags{:});
        if status ~= 0
            error('dh:build', 'dh_build: mkoctfile failed.\n%s', output);
        end
        return
    end
    % LINKLIBS goes to the linker as it stands. Given as -l, a library is sought by MEX, which misses MinGW's.
    settings = {strjoin([{'LINKLIBS=$LINKLIBS'}, system_libraries])};
    if ~isempty(flags)
        settings{end + 1} = strjoin([{'LDFLAGS=$LDFLAGS'}, flags]);
    end
    mex('-R2018a', '-silent', '-output', gateway, settings{:}, inputs{:});
end

function copy_into(folder, source, name)
    % Writing into a MEX file that another session has loaded would crash that session.
    if isfile(fullfile(folder, name))
        delete(fullfile(folder, name));
    end
    copyfile(fullfile(source, name), folder);
end
