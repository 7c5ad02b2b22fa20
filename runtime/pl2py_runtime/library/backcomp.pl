/** <module> Old names */

:- module(backcomp,
          [ 'C'/3, checklist/2, current_module/2, displayq/1, displayq/2,
            export_list/2, feature/2, merge/3, merge_set/3, read_clause/1,
            read_clause/2, read_variables/2, read_variables/3, set_feature/2,
            setup_and_call_cleanup/3, setup_and_call_cleanup/4, sublist/3, sumlist/2,
            write_ln/1
          ]).

:- meta_predicate
    checklist(1, +),
    setup_and_call_cleanup(0, 0, 0),
    setup_and_call_cleanup(0, 0, ?, 0),
    sublist(1, +, ?).

%! 'C'(?List, ?First, ?Rest) is det.
%  List is `[First|Rest]`.
'C'([First|Rest], First, Rest).

%! checklist(:Goal, +List) is nondet.
%  The old name of maplist/2.
checklist(Goal, List) :-
    maplist(Goal, List).

%! sublist(:Test, +List, ?Kept) is det.
%  The old name of include/3.
sublist(Test, List, Kept) :-
    include(Test, List, Kept).

%! merge(+Sorted1, +Sorted2, -Merged) is det.
%  Merges two sorted lists, and keeps duplicates.
merge([], Sorted, Sorted).
merge([X|Xs], Sorted, [First|Merged]) :-
    (   Sorted = [Y|Ys], Y @< X
    ->  First = Y,
        merge([X|Xs], Ys, Merged)
    ;   First = X,
        merge(Xs, Sorted, Merged)
    ).

%! merge_set(+Set1, +Set2, -Union) is det.
%  The old name of ord_union/3.
merge_set(Set1, Set2, Union) :-
    ord_union(Set1, Set2, Union).

%! write_ln(@Term) is det.
%  The old name of writeln/1.
write_ln(Term) :-
    writeln(Term).

%! displayq(@Term) is det.
%  Writes Term quoted, ignoring operators.
displayq(Term) :-
    write_term(Term, [quoted(true), ignore_ops(true)]).

%! displayq(+Stream, @Term) is det.
%  As displayq/1, on Stream.
displayq(Stream, Term) :-
    write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%! read_clause(-Term) is det.
%  The old name of read/1.
read_clause(Term) :-
    read(Term).

%! read_clause(+Stream, -Term) is det.
%  The old name of read/2.
read_clause(Stream, Term) :-
    read(Stream, Term).

%! read_variables(-Term, -Bindings) is det.
%  Reads a term, with a `Name = Var` for each of its named variables.
read_variables(Term, Bindings) :-
    read_term(Term, [variable_names(Bindings)]).

%! read_variables(+Stream, -Term, -Bindings) is det.
%  As read_variables/2, from Stream.
read_variables(Stream, Term, Bindings) :-
    read_term(Stream, Term, [variable_names(Bindings)]).

%! feature(?Flag, ?Value) is nondet.
%  The old name of current_prolog_flag/2.
feature(Flag, Value) :-
    current_prolog_flag(Flag, Value).

%! set_feature(+Flag, +Value) is det.
%  The old name of set_prolog_flag/2.
set_feature(Flag, Value) :-
    set_prolog_flag(Flag, Value).

%! current_module(?Module, ?File) is nondet.
%  Module was loaded from File.
current_module(Module, File) :-
    module_property(Module, file(File)).

%! export_list(+Module, -Exports) is det.
%  The predicates that Module exports.
export_list(Module, Exports) :-
    module_property(Module, exports(Exports)).

%! setup_and_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%  The old name of setup_call_cleanup/3.
setup_and_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_cleanup(Setup, Goal, Cleanup).

%! setup_and_call_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%  The old name of setup_call_catcher_cleanup/4.
setup_and_call_cleanup(Setup, Goal, Catcher, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup).
