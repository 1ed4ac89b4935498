% 10,000 calls of every kind, good and bad, with `clear all` after each 200. The environment keeps the count.
% The last 8,000 may add 256 KiB to the resident memory: 33 bytes a call, about the smallest block that can leak.
setenv('DH_ROUND', '0');
while str2double(getenv('DH_ROUND')) < 50
    mixed_calls(200);
    clear all;
    assert(isempty(strfind(fileread('/proc/self/maps'), 'dh_gateway')), 'the MEX file stayed loaded');
    finished = str2double(getenv('DH_ROUND')) + 1;
    setenv('DH_ROUND', num2str(finished));
    resident = regexp(fileread('/proc/self/status'), 'VmRSS:\s*(\d+)', 'tokens', 'once');
    if finished == 10
        setenv('DH_SETTLED', resident{1});
    end
end
growth = str2double(resident{1}) - str2double(getenv('DH_SETTLED'));
fprintf('The resident memory grew by %d KiB\n', growth);
assert(growth <= 256);
