function found = exist(~, ~)
    % Whether this is Octave, whose names for computers have hyphens.
    found = any(computer() == '-');
end
