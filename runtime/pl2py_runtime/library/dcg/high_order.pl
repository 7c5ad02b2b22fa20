/** <module> Grammar rules that take other rules */

:- module(dcg_high_order,
          [ foreach//2, foreach//3, optional//2, sequence//2, sequence//3, sequence//5
          ]).

:- meta_predicate
    foreach(0, //, ?, ?),
    foreach(0, //, //, ?, ?),
    optional(//, //, ?, ?),
    sequence(3, ?, ?, ?),
    sequence(3, //, ?, ?, ?),
    sequence(//, 3, //, //, ?, ?, ?).

%! sequence(:Element, ?List)// is nondet.
%  One Element for each of List, the most first.
sequence(Element, List) -->
    elements(List, Element).

elements([X|Xs], Element) -->
    call(Element, X),
    elements(Xs, Element).
elements([], _) -->
    [].

%! sequence(:Element, :Separator, ?List)// is nondet.
%  As sequence//2, with Separator between the elements. One after the last is refused.
sequence(Element, Separator, List) -->
    separated(List, Element, Separator).

separated(List, Element, Separator) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> after_element(Xs, Element, Separator)
    ;   { List = [] }
    ).

after_element(List, Element, Separator) -->
    (   { List = [X|Xs] }, phrase(Separator)
    ->  call(Element, X),
        after_element(Xs, Element, Separator)
    ;   { List = [] }
    ).

%! sequence(:Start, :Element, :Separator, :End, ?List)// is semidet.
%  As sequence//3, between Start and End.
sequence(Start, Element, Separator, End, List) -->
    phrase(Start),
    separated(List, Element, Separator),
    phrase(End),
    !.

%! optional(:Match, :Default)// is semidet.
%  Match if it can, and else Default.
optional(Match, Default) -->
    (   phrase(Match)
    ->  []
    ;   phrase(Default)
    ).

%! foreach(:Generator, :Element)// is nondet.
%  One Element for each answer of Generator.
foreach(Generator, Element) -->
    foreach(Generator, Element, []).

%! foreach(:Generator, :Element, :Separator)// is nondet.
%  As foreach//2, with Separator between the elements.
foreach(Generator, Element, Separator) -->
    { term_variables(Generator, Generated),
      term_variables(Generated-Element, All),
      append(Generated, Shared, All),
      findall(Shared-Element, Generator, Instances)
    },
    instances(Instances, Shared, [], Separator).

instances([], _, _, _) -->
    [].
instances([Shared-Element|Instances], Shared, Before, Separator) -->
    phrase(Before),
    phrase(Element),
    instances(Instances, Shared, Separator, Separator).
