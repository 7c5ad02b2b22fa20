/** <module> UTF-8 as a grammar */

:- module(utf8, [utf8_codes//1]).

%! utf8_codes(?Codes)// is semidet.
%  The bytes that stand for Codes in UTF-8.
utf8_codes([Code|Codes]) -->
    character(Code),
    !,
    utf8_codes(Codes).
utf8_codes([]) -->
    [].

character(Code, Bytes, Rest) :-
    nonvar(Code),
    !,
    string_codes(Text, [Code]),
    string_bytes(Text, Own, utf8),
    append(Own, Rest, Bytes).
character(Code) -->
    [First],
    { leading(First, Count, Bits) },
    trailing(Count, Bits, Code).

leading(Byte, 0, Byte) :- Byte < 0x80, !.
leading(Byte, 1, Bits) :- Byte >> 5 =:= 0b110, !, Bits is Byte /\ 0x1f.
leading(Byte, 2, Bits) :- Byte >> 4 =:= 0b1110, !, Bits is Byte /\ 0x0f.
leading(Byte, 3, Bits) :- Byte >> 3 =:= 0b11110, Bits is Byte /\ 0x07.

trailing(0, Code, Code) -->
    !.
trailing(Count, High, Code) -->
    [Byte],
    { Byte >> 6 =:= 0b10,
      Bits is High << 6 \/ (Byte /\ 0x3f),
      Left is Count - 1
    },
    trailing(Left, Bits, Code).
