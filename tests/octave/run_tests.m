function run_tests(varargin)
    % RUN_TESTS  Run every local function of each test_*.m in this folder, or in the subfolder named.
    here = fileparts(mfilename('fullpath'));
    folder = fullfile(here, varargin{:});
    addpath(fullfile(fileparts(fileparts(here)), 'matlab'), folder);
    files = dir(fullfile(folder, 'test_*.m'));
    [passed, failed] = deal(0);
    for file = {files.name}
        suite = file{1}(1:end - 2);
        tests = feval(suite);
        for index = 1:numel(tests)
            try
                tests{index}();
                passed = passed + 1;
            catch failure
                fprintf('FAILED  %s: %s\n%s\n', suite, func2str(tests{index}), failure.message);
                failed = failed + 1;
            end
        end
    end
    fprintf('%d passed, %d failed\n', passed, failed);
    assert(failed == 0 && passed > 0, 'the tests did not pass');
end
