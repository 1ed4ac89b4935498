function [output, status] = mkoctfile(varargin)
    play_compiler('-o', varargin);
    [output, status] = deal('', 0);
end
