function name = computer()
    % The files of this folder play the host named by DH_COMPUTER, once they are in dh_build's private folder.
    % The folder is a package only so that MISS_HIT lets them bear the names of built-in functions.
    name = getenv('DH_COMPUTER');
end
