function varargout = dh_gateway(varargin)
    % Stands in until dh_build puts the MEX file of this name beside it, which then takes precedence.
    error('dh:build', ['the MEX file is not built: run dh_build, which is in the folder "matlab" of a checkout, ', ...
                       'or unpack the archive for this program and system']);
end
