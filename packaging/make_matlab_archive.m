function archive = make_matlab_archive()
    % MAKE_MATLAB_ARCHIVE  Build the MEX file, and pack it with the .m files and the manual in the folder dist.
    %
    %   The archive serves this host on this system, with no Rust and no compiler. Its path is returned.
    root = fileparts(fileparts(mfilename('fullpath')));
    addpath(fullfile(root, 'matlab'));
    dh_build();

    release = regexp(fileread(fullfile(root, 'Cargo.toml')), '\nversion = "([^"]*)"', 'tokens', 'once');
    name = ['decimated-homotopy-', release{1}];
    stage = tempname();
    folder = fullfile(stage, name);
    mkdir(stage);
    restore = onCleanup(@() remove_folder(stage));
    copyfile(fullfile(root, 'matlab'), folder);
    remove_folder(fullfile(folder, 'gateway'));
    delete(fullfile(folder, 'dh_build.m'));
    drop_other_hosts(fullfile(folder, 'private'));
    drop_other_hosts(fullfile(folder, 'phclab', 'private'));
    copyfile(fullfile(root, 'docs'), fullfile(folder, 'docs'));
    copyfile(fullfile(root, 'LICENSE'), folder);
    list_crates(root, fullfile(folder, 'docs', 'linked-crates.txt'));

    % Made afresh and then moved, since Octave's zip would add to an older archive.
    file = [name, '-', host_name(), '.zip'];
    zip(fullfile(stage, file), {name}, stage);
    if ~isfolder(fullfile(root, 'dist'))
        mkdir(fullfile(root, 'dist'));
    end
    archive = fullfile(root, 'dist', file);
    movefile(fullfile(stage, file), archive);
end

function name = host_name()
    if exist('OCTAVE_VERSION', 'builtin')
        name = ['octave', strtok(version(), '.'), '-', computer()];
    else
        name = ['matlab-', computer('arch')];
    end
end

function drop_other_hosts(folder)
    % What other hosts have built in this checkout may be stale.
    files = dir(fullfile(folder, 'dh_gateway.mex*'));
    cellfun(@(name) delete(fullfile(folder, name)), setdiff({files.name}, {['dh_gateway.', mexext()]}));
end

function list_crates(root, path)
    % Those that are linked in, with their licences.
    [status, output] = system(['cargo tree --quiet --edges normal,no-proc-macro --prefix none --format "{p}: {l}" ', ...
                               '--manifest-path "', fullfile(root, 'Cargo.toml'), '"']);
    assert(status == 0, 'cargo could not list the crates: %s', output);
    crates = unique(regexp(output, '(?m)^\S+ v\S+: [^\r\n*]*(?=\r?\n)', 'match'));
    file = fopen(path, 'w');
    fprintf(file, '%s\n', crates{:});
    fclose(file);
end

function remove_folder(folder)
    if exist('OCTAVE_VERSION', 'builtin')
        confirm_recursive_rmdir(false, 'local');
    end
    rmdir(folder, 's');
end
