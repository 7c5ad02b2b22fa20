% library(dcg/basics) and library(dcg/high_order).

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

reads(Rule, Text, Rest) :- atom_codes(Text, Codes), phrase(Rule, Codes, Left), atom_codes(Rest, Left).
writes(Rule, Text) :- once(phrase(Rule, Codes)), atom_codes(Text, Codes).
comma --> ",".

case((reads(string(_), ab, _))).
case((reads(string_without(",;", _), 'ab;c', _))).
case((reads(string_without(`,`, _), ab, _))).
case((reads(remainder(_), ab, _))).
case((member(T, ['', a, '\n', '\r\nx', '\r']), reads(eol, T, _))).
case((member(T, ['', a]), reads(eos, T, _))).
case((member(T, [' \n\ta', a]), reads(blanks, T, _))).
case((member(T, [' \n a', ' ', ' a']), reads(blanks_to_nl, T, _))).
case((member(T, [' \t\na', '\n']), reads(whites, T, _))).
case((member(T, ['\n', ' ', a]), reads(white, T, _))).
case((member(T, ['\n', ' ', a]), reads(blank, T, _))).
case((reads(nonblanks(_), 'a+ c', _))).
case((reads(nonblank(_), ' ', _))).
case((member(T, ['A', a, '1', '+']), reads(alpha_to_lower(_), T, _))).
case((reads(digits(_), '12a', _))).
case((reads(digits(_), a, _))).
case((reads(digits(`1`), '12', _))).
case((reads(digits([_]), '12', _))).
case((reads(digit(_), '7', _))).
case((member(T, ['12a', '-3', '+4', '-', a, '1.5', '007', '1_000']), reads(integer(_), T, _))).
case((reads(integer(12), '123', _))).
case((reads(integer(12), '+12', _))).
case((member(T, ['12', '-1.5', '1.', '1e3', '1.5E-2x', '.5', '+2', '1.e2']), reads(number(_), T, _))).
case((member(T, ['12', '-1.5', a]), reads(float(_), T, _))).
case((reads(xinteger(_), 'fF0g', _))).
case((reads(xdigits(_), 'a1z', _))).
case((member(T, ['Foo_1 x', '_', foo]), reads(prolog_var_name(_), T, _))).
case((writes((integer(-12), " ", number(1.5), " ", float(2.0), " ", xinteger(255), " ", atom('a b')), _))).
case((writes((blanks, whites, digits(`12`), string(`ab`), nonblanks(`c`)), _))).
case((reads(sequence(digit, _), '12', _))).
case((reads(sequence(integer, comma, _), '1,2', _))).
case((reads(sequence(integer, comma, _), '1,', _))).
case((reads(sequence(integer, comma, _), '1', _))).
case((reads(sequence(integer, comma, _), '', _))).
case((reads(sequence(`[`, integer, `,`, `]`, _), '[1,2]x', _))).
case((reads(sequence(`[`, integer, `,`, `]`, _), '[]', _))).
case((writes(sequence(integer, comma, [1,2,3]), _))).
case((writes(sequence(`[`, integer, `,`, `]`, [1,2]), _))).
case((member(T, ['1', a]), reads(optional(integer(X), {X = 0}), T, _))).
case((writes(foreach(member(X, [1,2]), integer(X)), _))).
case((writes(foreach(member(X, [1,2]), integer(X), comma), _))).
