function run_tests(subfolder, varargin)
    % RUN_TESTS  Run every local function of each test_*.m in this folder, or in the subfolder named.
    % Further inputs name the only files to run.
    here = fileparts(mfilename('fullpath'));
    folder = here;
    if nargin > 0
        folder = fullfile(here, subfolder);
    end
    addpath(fullfile(fileparts(fileparts(here)), 'matlab'), folder);
    suites = varargin;
    if isempty(suites)
        files = dir(fullfile(folder, 'test_*.m'));
        suites = strrep({files.name}, '.m', '');
    end
    [passed, failed] = deal(0);
    for suite = suites
        tests = feval(suite{1});
        for index = 1:numel(tests)
            try
                tests{index}();
                passed = passed + 1;
            catch failure
                fprintf('FAILED  %s: %s\n%s\n', suite{1}, func2str(tests{index}), failure.message);
                failed = failed + 1;
            end
        end
    end
    fprintf('%d passed, %d failed\n', passed, failed);
    assert(failed == 0 && passed > 0, 'the tests did not pass');
end
