function package = mex(varargin)
    % In MATLAB both a function and a package. The compiler is the one named by DH_COMPILER.
    if nargin == 0
        compilers = struct('ShortName', regexp(getenv('DH_COMPILER'), '.+', 'match'));
        package.getCompilerConfigurations = @(~, ~) compilers;
    else
        play_compiler('-output', varargin);
    end
end
