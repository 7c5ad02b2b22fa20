% Sudoku with integer constraints.
%
%   pl2py run examples/sudoku.pl -g "puzzle(hard, Rows), solve(Rows), show(Rows)"

:- use_module(library(clpfd)).

%!  sudoku(?Rows:list) is semidet.
%   Rows is a 9 by 9 grid in which each row, column and box holds 1 to 9.
%   This only states the rules. On an easy puzzle that alone fills the grid.
sudoku(Rows) :-
    length(Rows, 9),
    maplist(same_length(Rows), Rows),
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    append([Rows, Columns, Boxes], Groups),
    maplist(one_to_nine, Groups).

one_to_nine(Group) :-
    Group ins 1..9,
    all_distinct(Group).

boxes([], []).
boxes([Top, Middle, Bottom|Rows], [Left, Centre, Right|Boxes]) :-
    band(Top, Middle, Bottom, [Left, Centre, Right]),
    boxes(Rows, Boxes).

band([], [], [], []).
band([A, B, C|Top], [D, E, F|Middle], [G, H, I|Bottom], [[A, B, C, D, E, F, G, H, I]|Boxes]) :-
    band(Top, Middle, Bottom, Boxes).

%!  solve(?Rows:list) is nondet.
%   Fills the grid, trying first the cell with the fewest digits left.
solve(Rows) :-
    sudoku(Rows),
    append(Rows, Cells),
    labeling([ff], Cells).

show(Rows) :-
    forall(member(Row, Rows), format("~w ~w ~w  ~w ~w ~w  ~w ~w ~w~n", Row)).

puzzle(easy, [[5, 3, _, _, 7, _, _, _, _],
              [6, _, _, 1, 9, 5, _, _, _],
              [_, 9, 8, _, _, _, _, 6, _],
              [8, _, _, _, 6, _, _, _, 3],
              [4, _, _, 8, _, 3, _, _, 1],
              [7, _, _, _, 2, _, _, _, 6],
              [_, 6, _, _, _, _, 2, 8, _],
              [_, _, _, 4, 1, 9, _, _, 5],
              [_, _, _, _, 8, _, _, 7, 9]]).
% Arto Inkala's puzzle of 2012.
puzzle(hard, [[8, _, _, _, _, _, _, _, _],
              [_, _, 3, 6, _, _, _, _, _],
              [_, 7, _, _, 9, _, 2, _, _],
              [_, 5, _, _, _, 7, _, _, _],
              [_, _, _, _, 4, 5, 7, _, _],
              [_, _, _, 1, _, _, _, 3, _],
              [_, _, 1, _, _, _, _, 6, 8],
              [_, _, 8, 5, _, _, _, 1, _],
              [_, 9, _, _, _, _, 4, _, _]]).
