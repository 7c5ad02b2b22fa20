% Text processing: word counts, stemming, line filling, a cipher and a formatted table.

paragraph("The harbour opened early, and the boats were leaving before the market had started. \c
           Nobody counted the boxes; everybody trusted the clerk, who was writing slowly.").
paragraph("Rain stopped the loading at noon. The drivers waited, talking quietly about prices, \c
           engines and the roads that crossed the northern hills!").
paragraph("Was the level of the river rising? Anna checked the radar, noted the readings and \c
           quickly warned the keepers of the lower bridges.").

page(Number, Text) :-
    findall(P, paragraph(P), Paragraphs),
    atomic_list_concat(Paragraphs, ' ', Body),
    format(string(Text), "Page ~d of ledger-~16r. ~w", [Number, Number, Body]).

words(Text, Words) :-
    split_string(Text, " -", ".,;!?", Parts),
    exclude(==(""), Parts, Strings),
    maplist(normal_word, Strings, Words).

normal_word(String, Word) :- string_lower(String, Lower), atom_string(Word, Lower).

stop_word(Word) :- memberchk(Word, [the, and, of, at, was, were, had, who, that, about]).

stem(Word, Stem) :-
    member(Suffix, [ing, ed, ly, es, s]),
    atom_concat(Stem, Suffix, Word),
    atom_length(Stem, Length),
    Length >= 3,
    !.
stem(Word, Word).

palindrome(Word) :- atom_chars(Word, Chars), Chars = [_, _, _|_], reverse(Chars, Chars).

capitalised(Word, Capitalised) :-
    sub_atom(Word, 0, 1, _, First),
    sub_atom(Word, 1, _, 0, Rest),
    upcase_atom(First, Upper),
    atom_concat(Upper, Rest, Capitalised).

frequencies(Words, Ranked) :-
    exclude(stop_word, Words, Kept),
    maplist(stem, Kept, Stems),
    msort(Stems, Sorted),
    clumped(Sorted, Counts),
    sort(2, @>=, Counts, Ranked).

fill([], _, []).
fill([Word|Words], Width, [Line|Lines]) :-
    atom_string(Word, Start),
    fill_line(Words, Width, Start, Line, Rest),
    fill(Rest, Width, Lines).

fill_line([Word|Words], Width, Line0, Line, Rest) :-
    string_length(Line0, Used),
    atom_length(Word, Length),
    Used + 1 + Length =< Width,
    !,
    string_concat(Line0, " ", Spaced),
    string_concat(Spaced, Word, Line1),
    fill_line(Words, Width, Line1, Line, Rest).
fill_line(Words, _, Line, Line, Words).

rotate(Shift, Code, Rotated) :-
    (   code_type(Code, lower)
    ->  Rotated is 0'a + (Code - 0'a + Shift) mod 26
    ;   Rotated = Code
    ).

encipher(Line, Secret) :-
    string_codes(Line, Codes),
    maplist(rotate(13), Codes, Rotated),
    string_codes(Secret, Rotated).

print_table(Counts, Total) :-
    forall(nth1(Rank, Counts, Stem-Count),
           ( capitalised(Stem, Title),
             Share is 100.0 * Count / Total,
             format("~t~d~4|. ~w~`.t~24|~t~d~6+~t~2f%~9+~n", [Rank, Title, Count, Share])
           )).

checksum(Text, Sum) :- string_codes(Text, Codes), foldl(mix, Codes, 7, Sum).

mix(Code, Sum0, Sum) :- Sum is (Sum0 * 31 + Code) mod 1000003.

result(text(Total, Palindromes, Mentions, TableSum, SecretSum)) :-
    findall(Page, ( between(1, 25, N), page(N, Page) ), Pages),
    maplist(words, Pages, Nested),
    append(Nested, Words),
    length(Words, Total),
    setof(Word, ( member(Word, Words), palindrome(Word) ), Palindromes),
    aggregate_all(count, ( member(P, Pages), sub_string(P, _, _, _, "the ") ), Mentions),
    frequencies(Words, Counts),
    with_output_to(string(Table), print_table(Counts, Total)),
    checksum(Table, TableSum),
    fill(Words, 60, Lines),
    maplist(encipher, Lines, Secrets),
    atomic_list_concat(Secrets, '\n', Secret),
    checksum(Secret, SecretSum).

benchmark :- result(_).
