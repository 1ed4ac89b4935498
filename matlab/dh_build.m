function dh_build()
    % DH_BUILD  Compile the MEX file behind the dh_* functions.
    %
    %   DH_BUILD builds the Rust library and links it into one MEX file, in MATLAB or
    %   Octave. It needs cargo (Rust) and a C compiler that MEX can use; on Windows,
    %   the one that Rust uses: Visual Studio's, or MinGW with Rust's GNU toolchain.
    %   Afterwards only this folder has to be on the path. So that the new MEX file is
    %   the one in use, DH_BUILD ends with CLEAR FUNCTIONS.
    %
    %   Example:
    %     addpath('matlab');
    %     dh_build
    %
    %   See also DH_SOLVE.

    here = fileparts(mfilename('fullpath'));
    root = fileparts(here);
    scratch = tempname();
    mkdir(scratch);
    restore = onCleanup(@() remove_folder(scratch));

    find_cargo();
    files = dir(fullfile(here, 'gateway', '*.c'));
    sources = fullfile(here, 'gateway', {files.name});
    gateway = fullfile(scratch, ['dh_gateway.', mexext()]);
    compile(gateway, [{['-I', fullfile(root, 'include')]}, sources, {static_library(root)}, system_libraries(root)]);

    % A private function cannot be cleared by name, and the host would go on using the one it has loaded.
    clear('functions');
    % It also serves only one folder, so each folder that calls the gateway has a copy.
    callers = {here, fullfile(here, 'phclab')};
    for folder = callers(cellfun(@isfolder, callers))
        copy_into(fullfile(folder{1}, 'private'), gateway);
    end
    rehash();
end

function remove_folder(folder)
    files = dir(folder);
    cellfun(@(name) delete(fullfile(folder, name)), {files(~[files.isdir]).name});
    rmdir(folder);
end

function copy_into(folder, file)
    [~, stem, extension] = fileparts(file);
    name = [stem, extension];
    if ~isfolder(folder)
        mkdir(folder);
    end
    % Writing into a MEX file that another session has loaded would crash that session.
    if isfile(fullfile(folder, name))
        delete(fullfile(folder, name));
    end
    copyfile(file, folder);
end

function find_cargo()
    % A MATLAB started from the desktop lacks the PATH of a login shell.
    [status, ~] = system('cargo --version 2>&1');
    if status ~= 0
        homes = {getenv('HOME'), getenv('USERPROFILE')};
        setenv('PATH', [getenv('PATH'), pathsep(), fullfile(homes{1 + ispc()}, '.cargo', 'bin')]);
    end
end

function answer = ask(command, pattern)
    % Runs a command of the Rust toolchain, and returns the pattern's group from what it prints.
    [status, output] = system([command, ' 2>&1']);
    found = regexp(output, pattern, 'tokens', 'once');
    if status ~= 0 || isempty(found)
        error('dh:build', '"%s" failed. Is a current Rust installed?\n%s', command, ...
              regexprep(output, '\{"reason"[^\n]*\n', ''));
    end
    answer = found{1};
end

function file = static_library(root)
    command = sprintf('cargo build --release --lib --message-format=json-render-diagnostics --manifest-path "%s"', ...
                      fullfile(root, 'Cargo.toml'));
    escaped = ask(command, '"([^"]*(?:libdecimated_homotopy\.a|decimated_homotopy\.lib))"');
    file = strrep(escaped, '\\', '\');
end

function libraries = system_libraries(root)
    manifest = fullfile(root, 'packaging', 'system_libraries', 'Cargo.toml');
    command = sprintf('cargo rustc --color never --manifest-path "%s" --target-dir "%s" %s', ...
                      manifest, fullfile(root, 'build', 'lib', 'probe'), '-- --print native-static-libs');
    libraries = strsplit(strtrim(ask(command, 'native-static-libs: ([^\r\n]*)')));
    % The compiler adds the C runtime itself, and MATLAB's MEX cannot look it up.
    runtime = ismember(libraries, {'-lc', '-lgcc_s', '-lSystem', 'msvcrt.lib'}) | strncmp(libraries, '/', 1);
    libraries = regexprep(libraries(~runtime), '^(.*)\.lib$', '-l$1');
end

function compile(gateway, inputs)
    % These flags hide the library's symbols from the host, and drop the code that is never called.
    if ismac()
        trim = {'-Wl,-dead_strip'};
    elseif isunix()
        trim = {'-Wl,--exclude-libs,ALL', '-Wl,--gc-sections', '-Wl,--strip-debug'};
    else
        trim = {};
    end
    if exist('OCTAVE_VERSION', 'builtin')
        % Not -R2018a: with it Octave 7 allocates half the memory that a complex array needs.
        [output, status] = mkoctfile('--mex', '-o', gateway, inputs{:}, trim{:});
        if status ~= 0
            error('dh:build', 'mkoctfile failed.\n%s', output);
        end
    else
        mex('-R2018a', '-silent', '-output', gateway, ['LDFLAGS=$LDFLAGS ', strjoin(trim)], inputs{:});
    end
end
