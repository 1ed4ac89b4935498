% decimated-homotopy: frequencies too close for an FFT to separate
%
% Records
%   dh_solve             - Fit the lines in a record, with error bars and detection limits.
%   dh_plot              - Draw a record's spectrum, its lines, the detection limit and the residual.
%
% Models
%   dh_synthesize        - The samples of a model.
%   dh_condition_numbers - How much noise in the samples moves each parameter.
%   dh_separations       - The angle from each node to its nearest neighbour.
%
% The paper's Hankel system
%   dh_hankel_solve      - All its isolated solutions.
%   dh_hankel_tableau    - The system, written out for PHCLab.
%
% PHCLab's calls, once the subfolder phclab is on the path
%   solve_system         - All isolated roots of a square polynomial system.
%   track                - Follow the roots of a start system to a target system.
%   refine_sols          - Improve roots by Newton's method.
%   mixed_volume         - The mixed volume of a system, which bounds its number of roots.
%   make_system          - Turn a tableau into equations as text.
%   read_system          - Read a system from a file.
%   write_system         - Write a system to a file.
%   write_solution       - Write roots to a file.
%   set_phcpath          - Accepted and ignored: PHCpack is not needed.
%
% Scripts in the subfolder examples
%   light_curve          - A variable star, from a table with a gap and outliers.
%   ring_down            - Two close modes of a structure, on several channels.
%   close_jumps          - Two nearly coincident jumps, from Fourier coefficients.
%   paper_experiments    - The paper's figure and tables.
%
% In a checkout
%   dh_build             - Compile the MEX file behind these functions.
