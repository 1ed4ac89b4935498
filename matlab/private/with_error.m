function words = with_error(value, deviation)
    % A figure and its standard error as text for dh_plot. The value is given to the second digit of its error.
    if deviation == 0
        words = sprintf('%.10g', value);
    else
        digits = floor(log10(abs(value))) - floor(log10(deviation)) + 2;
        words = [with_digits(value, min(max(digits, 2), 15)), ' \pm ', with_digits(deviation, 2)];
    end
end

function words = with_digits(value, digits)
    % As in the table of dh_solve, a whole number has no point, and an exponent only if that is the shorter.
    long_number = 1e7;
    if abs(value) >= 10^(digits - 1) - 0.05 && abs(value) < long_number
        words = sprintf('%.0f', value);
    else
        words = sprintf('%#.*g', digits, value);
    end
end
