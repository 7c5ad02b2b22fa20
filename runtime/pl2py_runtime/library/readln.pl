/** <module> A line of input as a list of words */

:- module(readln, [readln/1, readln/2, readln/5]).

%! readln(-Words) is det.
%  The next line's words, numbers and punctuation.
readln(Words) :-
    readln(Words, _).

%! readln(-Words, -Last) is det.
%  Last is the code that ended the line, or `end_of_file`.
readln(Words, Last) :-
    readln(Words, Last, _, _, uppercase).

%! readln(-Words, -Last, ?Stops, ?WordCodes, +Case) is det.
%  Reads up to one of the codes Stops, by default a newline. WordCodes count as letters,
%  by default `_` and the digits. With the Case `lowercase`, capitals become small.
readln(Words, Last, Stops, WordCodes, Case) :-
    codes_or(Stops, `\n`, Ends),
    codes_or(WordCodes, `_0123456789`, Letters),
    get_code(First),
    read_until(First, Ends, Typed, Ending),
    (   Case == lowercase
    ->  string_codes(Line, Typed),
        string_lower(Line, Lower),
        string_codes(Lower, Codes)
    ;   Codes = Typed
    ),
    words(Codes, Letters, Found),
    Words = Found,
    Last = Ending.

codes_or(Given, Default, Codes) :-
    (   var(Given)
    ->  Codes = Default
    ;   string_codes(Given, Codes)
    ).

read_until(-1, _, [], end_of_file) :- !.
read_until(Code, Ends, [Code|Codes], Last) :-
    (   memberchk(Code, Ends)
    ->  Codes = [],
        Last = Code
    ;   get_code(Next),
        read_until(Next, Ends, Codes, Last)
    ).

words([], _, []).
words([Code|Codes], Letters, Words) :-
    (   code_type(Code, space)
    ->  Words = More,
        Rest = Codes
    ;   word(Word, Letters, [Code|Codes], Rest),
        Words = [Word|More]
    ),
    words(Rest, Letters, More).

word(Number, _) -->
    digits([Digit|Digits]),
    !,
    (   ".", digits([Decimal|Decimals])
    ->  { append([Digit|Digits], [0'., Decimal|Decimals], Codes) }
    ;   { Codes = [Digit|Digits] }
    ),
    { number_codes(Number, Codes) }.
word(Word, Letters) -->
    (   letters([First|Others], Letters)
    ->  []
    ;   [First],
        { Others = [] }
    ),
    { atom_codes(Word, [First|Others]) }.

digits([Code|Codes]) -->
    [Code],
    { between(0'0, 0'9, Code) },
    !,
    digits(Codes).
digits([]) --> [].

letters([Code|Codes], Letters) -->
    [Code],
    { Code \== 0'_, code_type(Code, alpha) ; memberchk(Code, Letters) },
    !,
    letters(Codes, Letters).
letters([], _) --> [].
