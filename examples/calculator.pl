% A grammar for arithmetic, with precedence, brackets and left associativity.
%
%   ?- calculate("2 * (3 + 4) - 1", Value).

:- use_module(library(dcg/basics)).

%! parse(+Text, -Tree) is semidet.
%  Fails unless all of Text is one expression.
parse(Text, Tree) :-
    atom_codes(Text, Codes),
    phrase(( blanks, sum(Tree) ), Codes).

%! calculate(+Text, -Value) is semidet.
calculate(Text, Value) :-
    parse(Text, Tree),
    Value is Tree.

% Passing along the tree so far makes 1-2-3 mean (1-2)-3, with no left recursion.
sum(Tree) --> product(First), more_terms(First, Tree).

more_terms(Left, Tree) --> symbol(+), !, product(Right), more_terms(Left + Right, Tree).
more_terms(Left, Tree) --> symbol(-), !, product(Right), more_terms(Left - Right, Tree).
more_terms(Tree, Tree) --> [].

product(Tree) --> factor(First), more_factors(First, Tree).

more_factors(Left, Tree) --> symbol(*), !, factor(Right), more_factors(Left * Right, Tree).
more_factors(Left, Tree) --> symbol(/), !, factor(Right), more_factors(Left / Right, Tree).
more_factors(Tree, Tree) --> [].

factor(Tree)   --> symbol('('), !, sum(Tree), symbol(')').
factor(-Tree)  --> symbol(-), !, factor(Tree).
factor(Number) --> number(Number), blanks.

symbol(Char) --> [Code], { char_code(Char, Code) }, blanks.
