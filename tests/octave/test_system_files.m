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
             [plain, double('TITLE : M'), 246, double('bius; THE SOLUTIONS :')]
            };
    for k = 1:numel(forms)
        assert(isequal(read_saved_system(forms{k}), {'x^2 + y - 5'; 'x*y - 2'}), 'form %d', k);
    end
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
