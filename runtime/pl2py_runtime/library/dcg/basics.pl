/** <module> Grammar rules for blanks, numbers and text, over character codes */

:- module(dcg_basics,
          [ alpha_to_lower//1, atom//1, blank//0, blanks//0, blanks_to_nl//0,
            csym//1, csymf//1, digit//1, digits//1, eol//0, eos//0, float//1,
            integer//1, nonblank//1, nonblanks//1, number//1, prolog_var_name//1,
            remainder//1, string//1, string_without//2, white//0, whites//0,
            xdigit//1, xdigits//1, xinteger//1
          ]).

code_of_type(Type, Code) -->
    [Code],
    { code_type(Code, Type) }.

% The longest run of codes of one type.
span(Type, Codes) -->
    (   { Codes = [Code|More] }, code_of_type(Type, Code)
    ->  span(Type, More)
    ;   { Codes = [] }
    ).

% Reads or writes exactly these codes.
literal([]) --> [].
literal([Code|Codes]) --> [Code], literal(Codes).

formatted(Format, Value) -->
    { format(codes(Codes), Format, [Value]) },
    literal(Codes).

%! string(?Codes)// is nondet.
%  Any codes, the fewest first.
string(Codes) -->
    literal(Codes).

%! string_without(+Stops, -Codes)// is det.
%  All the codes up to the first one in Stops, which is a string or a list of codes.
string_without(Stops, Codes) -->
    {   string(Stops)
    ->  string_codes(Stops, StopCodes)
    ;   StopCodes = Stops
    },
    codes_before(StopCodes, Codes).

codes_before(Stops, Codes) -->
    (   [Code], { Codes = [Code|More], \+ memberchk(Code, Stops) }
    ->  codes_before(Stops, More)
    ;   { Codes = [] }
    ).

%! remainder(-Codes)// is det.
%  All that is left.
remainder(Codes, Codes, []).

%! eos// is semidet.
%  The end of the input.
eos([], []).

%! eol// is semidet.
%  A line ending, or the end of the input.
eol -->
    (   [0'\n]
    ->  []
    ;   [0'\r, 0'\n]
    ->  []
    ;   eos
    ).

%! blank// is semidet.
%  One layout character, which may be a newline.
blank -->
    [Code],
    { nonvar(Code), code_type(Code, space) }.

%! blanks// is det.
%  All the layout that comes next.
blanks -->
    (   blank
    ->  blanks
    ;   []
    ).

%! blanks_to_nl// is semidet.
%  Nothing but layout, up to and including a newline or to the end of the input.
blanks_to_nl -->
    (   [0'\n]
    ->  []
    ;   blank
    ->  blanks_to_nl
    ;   eos
    ).

%! white// is semidet.
%  One space or tab.
white -->
    [Code],
    { nonvar(Code), code_type(Code, white) }.

%! whites// is det.
%  All the spaces and tabs that come next.
whites -->
    (   white
    ->  whites
    ;   []
    ).

%! nonblank(?Code)// is semidet.
%  One visible character.
nonblank(Code) -->
    code_of_type(graph, Code).

%! nonblanks(-Codes)// is det.
%  All the visible characters that come next.
nonblanks(Codes) -->
    span(graph, Codes).

%! csym(?Code)// is semidet.
%  One letter, digit or underscore.
csym(Code) -->
    code_of_type(csym, Code).

%! csymf(?Code)// is semidet.
%  One letter or underscore.
csymf(Code) -->
    code_of_type(csymf, Code).

%! alpha_to_lower(?Lower)// is semidet.
%  One letter in either case, whose lower case is Lower.
alpha_to_lower(Lower) -->
    [Code],
    {   var(Code)
    ->  Code = Lower
    ;   code_type(Code, upper(Other))
    ->  Lower = Other
    ;   code_type(Code, alpha),
        Lower = Code
    }.

%! digit(?Code)// is semidet.
%  One decimal digit.
digit(Code) -->
    code_of_type(digit, Code).

%! digits(?Codes)// is det.
%  All the decimal digits that come next.
digits(Codes) -->
    span(digit, Codes).

% These take a difference list of the codes that they read.
some_digits([First|Codes], Tail) -->
    digit(First),
    more_digits(Codes, Tail).

more_digits(Codes, Tail) -->
    (   digit(Code)
    ->  { Codes = [Code|More] },
        more_digits(More, Tail)
    ;   { Codes = Tail }
    ).

signed_digits(Codes, Tail) -->
    (   [0'-]
    ->  { Codes = [0'-|Digits] }
    ;   [0'+]
    ->  { Codes = Digits }
    ;   { Codes = Digits }
    ),
    some_digits(Digits, Tail).

%! integer(?Integer)// is semidet.
%  Reads or writes an integer, which may have a sign.
integer(Integer) -->
    (   { integer(Integer) }
    ->  formatted('~d', Integer)
    ;   signed_digits(Codes, [])
    ->  { number_codes(Integer, Codes) }
    ).

%! number(?Number)// is semidet.
%  Reads or writes an integer or a float.
number(Number) -->
    (   { nonvar(Number) }
    ->  formatted('~w', Number)
    ;   signed_digits(Codes, Fraction)
    ->  (   [0'.], some_digits(Decimals, Exponent)
        ->  { Fraction = [0'.|Decimals] }
        ;   { Fraction = Exponent }
        ),
        (   [E], { memberchk(E, [0'e, 0'E]) }, signed_digits(Power, [])
        ->  { Exponent = [0'e|Power] }
        ;   { Exponent = [] }
        ),
        { read_number(Codes, Number) }
    ).

% The standard reads an exponent only after a fraction.
read_number(Codes, Number) :-
    (   memberchk(0'e, Codes),
        \+ memberchk(0'., Codes),
        append(Whole, [0'e|Power], Codes)
    ->  append(Whole, [0'., 0'0, 0'e|Power], Padded),
        number_codes(Number, Padded)
    ;   number_codes(Number, Codes)
    ).

%! float(?Float)// is semidet.
%  Reads or writes a float.
float(Float) -->
    number(Float),
    { float(Float) }.

%! xdigit(?Weight)// is semidet.
%  One hexadecimal digit, with its value.
xdigit(Weight) -->
    code_of_type(xdigit(Weight), _).

%! xdigits(-Weights)// is det.
%  All the hexadecimal digits that come next, with their values.
xdigits(Weights) -->
    (   xdigit(Weight), { Weights = [Weight|More] }
    ->  xdigits(More)
    ;   { Weights = [] }
    ).

%! xinteger(?Integer)// is semidet.
%  Reads or writes a hexadecimal integer.
xinteger(Integer) -->
    (   { integer(Integer) }
    ->  formatted('~16r', Integer)
    ;   xdigit(First),
        xdigits(Weights),
        { foldl(add_xdigit, Weights, First, Integer) }
    ).

add_xdigit(Weight, Before, After) :-
    After is Before * 16 + Weight.

%! prolog_var_name(-Name)// is semidet.
%  The name of a Prolog variable, as an atom.
prolog_var_name(Name) -->
    code_of_type(prolog_var_start, First),
    span(prolog_identifier_continue, Codes),
    { atom_codes(Name, [First|Codes]) }.

%! atom(+Atom)// is semidet.
%  Writes the text of Atom, or reads exactly that text.
atom(Atom) -->
    { nonvar(Atom) },
    formatted('~w', Atom).
