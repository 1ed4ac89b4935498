function tests = test_system_files()
    % TEST_SYSTEM_FILES  Systems in files, as editors and other programs save them.
    use_phclab();
    tests = localfunctions();
end

function a_system_reads_back_as_it_was_written()
    file = tempname();
    restore = onCleanup(@() delete(file));
    tableau = [pi 2 0; exp(1i) 0 1; 0 0 0; 1 / 3 1 1; -2 0 0];
    write_system(file, tableau);
    assert(isequal(solve_system(read_system(file)), solve_system(tableau)));
    write_system(file, {'x2i - 2i; ', ' 1.5e-3I*y'});
    assert(strcmp(fileread(file), sprintf('2\nx2i - (2*i);\n(1.5e-3*i)*y;\n')));
end

function encodings_and_layouts_read_the_same()
    plain = double(sprintf('2\nx^2 + y - 5;\nx*y - 2;\n'));
    wide = @(codes) reshape(codes, 1, []);
    forms = {
             plain
             [239, 187, 191, plain]
             [255, 254, wide([plain; 0 * plain])]
             [254, 255, wide([0 * plain; plain])]
             wide([plain; 0 * plain])
             sprintf('2\r\nx^2 + y - 5;\r\nx*y - 2;\r\n')
             sprintf('2\rx^2 + y - 5;\rx*y - 2;')
             sprintf('\n\n 2 2 \n\n x^2\n\t+ y - 5 ; x*y - 2;')
             [double(sprintf('2\nx^2')), 194, 160, double('+ y - 5;x*y'), 160, double('- 2;')]
             sprintf('2;\nx^2 + y - 5;\nx*y - 2;\n')
             sprintf('2\nx^\n2 + y - 5;\nx*\r\ny - 2;\n')
             [plain, double('TITLE : M'), 246, double('bius; THE SOLUTIONS :')]
            };
    for k = 1:numel(forms)
        assert(isequal(read_saved_system(forms{k}), {'x^2 + y - 5'; 'x*y - 2'}), 'form %d', k);
    end
end

function a_line_may_break_inside_a_token()
    sols = solve_system(read_saved_system(sprintf('1\nlo\nng*\n*1 - 1\n2.5E\n-1;')));
    assert(isscalar(sols) && sols.long == 1.25);
end

function roots_are_written_with_all_their_digits()
    file = tempname();
    restore = onCleanup(@() delete(file));
    write_solution(file, struct('x_1_', {pi - 1e-300i, int8(2)}, 'err', Inf));
    lines = strsplit(fileread(file), newline());
    assert(isequal(lines([1 2 4 6]), {'THE SOLUTIONS :', '2 1', 'solution 1 :', 'm : 1'}));
    assert(isequal(sscanf(lines{8}, ' x[1] : %f %f'), [pi; -1e-300]));
    write_solution(file, solve_system({'x*y - 1'; 'x*y - 2'}));
    assert(strncmp(fileread(file), sprintf('THE SOLUTIONS :\n0 2\n'), 20));
    assert_refused('dh:notFinite', 'root 2', @write_solution, file, struct('x', {1, NaN}));
    assert_refused('dh:invalidArgument', 'field res of root 1', @write_solution, file, struct('x', 1, 'res', 'a'));
    assert_refused('dh:invalidArgument', 'have none', @write_solution, file, struct());
end

function phc_reads_the_roots_where_it_is_installed()
    [status, ~] = system('phc --version');
    if status ~= 0
        disp('Skipped: phc is not installed');
        return
    end
    [file, converted] = deal(tempname(), tempname());
    restore = onCleanup(@() cellfun(@delete, {file, converted}));
    sols = solve_system({'(x[1] - 2i)^2*(3*x[1] + 1)'; 'x[1]*y - 1e-120'});
    write_solution(file, sols);
    [~, ~] = system(sprintf('phc -x "%s" "%s"', file, converted));
    text = fileread(converted);
    numbers = @(pattern) cellfun(@(token) str2double(token{1}), regexp(text, pattern, 'tokens'));
    assert(isequal(numbers('''multiplicity'':(\d+)'), [sols.multiplicity]));
    assert_close(numbers('''x\[1\]'': ?(-?[\d.]+E[+-]\d+)'), real([sols.x_1_]), 1e-13);
    assert_close(1e120 * numbers('''y'':[^,]*?(-?[\d.]+E[+-]\d+)\*1j'), 1e120 * imag([sols.y]), 1e-13);
end

function bad_files_are_refused()
    read = @read_saved_system;
    assert_refused('dh:file', 'must begin with a line', read, '');
    assert_refused('dh:file', 'not with "x^2 - 1;"', read, 'x^2 - 1;');
    assert_refused('dh:file', 'not with "0"', read, sprintf('0\n'));
    assert_refused('dh:file', '2 equations that each end in a semicolon, but has 1', read, sprintf('2\nx;\ny\n'));
    assert_refused('dh:file', 'but has 1', read, sprintf('99999999999999999999\nx;'));
    assert_refused('dh:file', 'cannot open', @read_system, tempname());
    assert_refused('dh:file', 'folder', @write_system, tempdir(), {'x'});
    assert_refused('dh:invalidArgument', 'must be text', @read_system, 1);
    assert_refused('dh:invalidArgument', 'equation 1', @write_system, tempname(), {'x; y'});
    assert_refused('dh:invalidArgument', 'character 3', @solve_system, read([double(sprintf('1\nx ')), 150, 49, 59]));
end
