% Constraints over the integers. The solver, and each export that has no clauses
% here, is written in Python, in builtins/clpfd/.

:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==),
            op(740, yfx, #\/), op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\),
            op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=), op(700, xfx, #=<),
            op(700, xfx, #=), op(700, xfx, #\=),
            op(700, xfx, in), op(700, xfx, ins), op(700, xfx, in_set), op(450, xfx, ..),
            (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2, (ins)/2,
            (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2,
            all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3,
            tuples_in/2, global_cardinality/2, global_cardinality/3, circuit/1,
            cumulative/1, cumulative/2, serialized/2, disjoint2/1, chain/2, lex_chain/1,
            automaton/3, automaton/8, zcompare/3, transpose/2,
            label/1, labeling/2, indomain/1,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2, fd_set/2,
            (in_set)/2, is_fdset/1, empty_fdset/1, empty_interval/2, fdset_parts/4,
            fdset_interval/3, fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2,
            list_to_fdset/2, fdset_to_list/2, range_to_fdset/2, fdset_to_range/2,
            fdset_add_element/3, fdset_del_element/3, fdset_member/2, fdset_eq/2,
            fdset_subset/2, fdset_disjoint/2, fdset_intersect/2, fdset_intersection/3,
            fdset_subtract/3, fdset_union/2, fdset_union/3, fdset_complement/2
          ]).

%!  transpose(+Rows, ?Columns) is semidet.
%   Turns a list of lists, all of one length, so that its rows become columns.
transpose(Rows, Columns) :-
    must_be(list, Rows),
    must_be_lists(Rows),
    (   Rows = [First|_]
    ->  columns(First, Rows, Columns)
    ;   Columns = []
    ).

must_be_lists([]).
must_be_lists([Row|Rows]) :- must_be(list, Row), must_be_lists(Rows).

columns([], Rests, []) :- all_empty(Rests).
columns([_|More], Rows, [Column|Columns]) :-
    first_column(Rows, Column, Rests),
    columns(More, Rests, Columns).

first_column([], [], []).
first_column([[X|Rest]|Rows], [X|Xs], [Rest|Rests]) :- first_column(Rows, Xs, Rests).

all_empty([]).
all_empty([[]|Rows]) :- all_empty(Rows).

%!  zcompare(?Order, ?A, ?B) is semidet.
%   As compare/3, for integers that need not be known yet.
zcompare(Order, A, B) :-
    (   integer(A), integer(B)
    ->  compare(Known, A, B),
        Order = Known
    ;   [A, B] ins inf..sup,
        (   nonvar(Order)
        ->  ordered(Order, A, B)
        ;   A #< B #<==> Less,
            A #= B #<==> Equal,
            A #> B #<==> Greater,
            freeze(Order, ordered(Order, A, B)),
            freeze(Less, order_if(Less, <, Order)),
            freeze(Equal, order_if(Equal, =, Order)),
            freeze(Greater, order_if(Greater, >, Order))
        )
    ).

ordered(<, A, B) :- A #< B.
ordered(=, A, B) :- A #= B.
ordered(>, A, B) :- A #> B.

order_if(0, _, _).
order_if(1, Order, Order).

%!  disjoint2(+Rectangles) is semidet.
%   No two rectangles overlap. Each is a term with the arguments X, Width, Y and Height.
disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    disjoint_rectangles(Rectangles).

disjoint_rectangles([]).
disjoint_rectangles([Rectangle|Others]) :-
    maplist(apart(Rectangle), Others),
    disjoint_rectangles(Others).

apart(First, Second) :-
    First =.. [_, X1, W1, Y1, H1],
    Second =.. [_, X2, W2, Y2, H2],
    X1 + W1 #=< X2 #\/ X2 + W2 #=< X1 #\/ Y1 + H1 #=< Y2 #\/ Y2 + H2 #=< Y1.

%!  automaton(+Signature, +Nodes, +Arcs) is semidet.
%   The integers are accepted by an automaton of `source(N)`, `sink(N)` and `arc(From, Integer, To)`.
automaton(Signature, Nodes, Arcs) :-
    automaton(_, _, Signature, Nodes, Arcs, [], [], _).

%!  automaton(?Sequence, ?Template, +Signature, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%   As automaton/3, where `arc(From, Integer, To, Expressions)` gives the counters new values.
automaton(Sequence, Template, Signature, Nodes, Arcs0, Counters, Initials, Finals) :-
    must_be_lists([Signature, Nodes, Arcs0, Counters, Initials]),
    (   var(Sequence) -> Sequence = Signature ; must_be(list, Sequence) ),
    maplist(full_arc(Counters), Arcs0, Arcs),
    findall(State, state(Nodes, Arcs, State), Repeated),
    sort(Repeated, States),
    findall([From, Label, To, Number],
            ( nth1(Number, Arcs, arc(Source, Label, Target, _)),
              nth1(From, States, Source),
              nth1(To, States, Target)
            ),
            Table),
    state_among(source, Nodes, States, First),
    state_among(sink, Nodes, States, Last),
    foldl(transition(Table, Template-Counters, Arcs), Signature, Sequence,
          First-Initials, Last-Finals).

full_arc(Counters, Arc, Full) :-
    (   Arc = arc(From, Label, To)
    ->  Full = arc(From, Label, To, Counters)
    ;   Arc = arc(_, _, _, _),
        Full = Arc
    ).

state(Nodes, _, State) :- member(Node, Nodes), arg(1, Node, State).
state(_, Arcs, State) :- member(arc(From, _, To, _), Arcs), member(State, [From, To]).

state_among(Kind, Nodes, States, Number) :-
    Node =.. [Kind, State],
    findall([N], ( member(Node, Nodes), nth1(N, States, State) ), Numbers),
    tuples_in([[Number]], Numbers).

transition(Table, Parameters, Arcs, Label, Item, From-Before, To-After) :-
    tuples_in([[From, Label, To, Taken]], Table),
    same_length(Before, After),
    (   Before == []
    ->  true
    ;   copy_term_nat(Parameters-Arcs, (Item-Before)-Instances),
        foldl(count_if_taken(Taken, After), Instances, 1, _)
    ).

count_if_taken(Taken, After, arc(_, _, _, Expressions), Number, Next) :-
    maplist(equal_if(Taken #= Number), After, Expressions),
    Next is Number + 1.

equal_if(Condition, Value, Expression) :- Condition #==> Value #= Expression.

%!  in_set(?Integer, +Set) is semidet.
%   The integer is in an FD set.
X in_set Set :- fdset_to_range(Set, Domain), X in Domain.

%!  empty_fdset(?Set) is semidet.
%   The FD set has no members.
empty_fdset(empty).

%!  empty_interval(+Min, +Max) is semidet.
%   No integer is between the bounds.
empty_interval(Min, Max) :-
    (   ( Min == sup ; Max == inf ) -> true ; range_to_fdset(Min..Max, empty) ).

%!  fdset_interval(?Set, ?Min, ?Max) is semidet.
%   The FD set is one interval, with these bounds.
fdset_interval(Set, Min, Max) :- fdset_parts(Set, Min, Max, empty).

%!  fdset_singleton(?Set, ?Member) is semidet.
%   The FD set has one member.
fdset_singleton(Set, Member) :- fdset_interval(Set, Member, Member).

%!  fdset_parts(?Set, ?Min, ?Max, ?Rest) is semidet.
%   The FD set is an interval, and then the rest.
fdset_parts(Set, Min, Max, Rest) :-
    (   var(Set)
    ->  \+ empty_interval(Min, Max),
        fdset_union(Min..Max, Rest, Set)
    ;   true
    ),
    first_interval(Set, Min, Max),
    fdset_subtract(Set, Min..Max, Rest).

first_interval(Min..Max, Min, Max).
first_interval(Earlier \/ _, Min, Max) :-
    (   integer(Earlier)
    ->  Min = Earlier, Max = Earlier
    ;   first_interval(Earlier, Min, Max)
    ).

%!  fdset_add_element(+Set, +Integer, -Larger) is det.
%   The FD set with one more member.
fdset_add_element(Set, X, Larger) :- must_be(integer, X), fdset_union(Set, X, Larger).

%!  fdset_del_element(+Set, +Integer, -Smaller) is det.
%   The FD set without a member.
fdset_del_element(Set, X, Smaller) :- must_be(integer, X), fdset_subtract(Set, X, Smaller).

%!  fdset_member(?Integer, +Set) is nondet.
%   The integer is a member of the FD set.
fdset_member(X, Set) :- X in_set Set, indomain(X).

%!  fdset_eq(+Set1, +Set2) is semidet.
%   The FD sets have the same members.
fdset_eq(A, B) :- fdset_subset(A, B), fdset_subset(B, A).

%!  fdset_subset(+Set1, +Set2) is semidet.
%   Every member of the first FD set is in the second.
fdset_subset(A, B) :- fdset_subtract(A, B, empty).

%!  fdset_disjoint(+Set1, +Set2) is semidet.
%   The FD sets share no member.
fdset_disjoint(A, B) :- fdset_intersection(A, B, empty).

%!  fdset_intersect(+Set1, +Set2) is semidet.
%   The FD sets share a member.
fdset_intersect(A, B) :- \+ fdset_disjoint(A, B).

%!  fdset_union(+Sets, -Union) is det.
%   The union of a list of FD sets.
fdset_union(Sets, Union) :- foldl(fdset_union, Sets, empty, Union).
