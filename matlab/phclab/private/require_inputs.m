function require_inputs(given, needed, usage)
    % REQUIRE_INPUTS  Refuse a call with too few inputs.
    if given < needed
        error('dh:usage', 'too few inputs: use %s', usage);
    end
end
