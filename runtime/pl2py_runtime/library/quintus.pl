/** <module> Names from Quintus Prolog */

:- module(quintus,
          [ compile/1, on_exception/3, prolog_flag/2, prolog_flag/3, raise_exception/1,
            skip_line/0, skip_line/1
          ]).

:- meta_predicate
    compile(:),
    on_exception(+, 0, 0).

%! compile(:Files) is det.
%  The same as consult/1.
compile(Files) :-
    consult(Files).

%! skip_line is det.
%  Reads past the next newline.
skip_line :-
    skip(0'\n).

%! skip_line(+Stream) is det.
%  As skip_line/0, from Stream.
skip_line(Stream) :-
    skip(Stream, 0'\n).

%! on_exception(?Catcher, :Goal, :Recovery) is nondet.
%  The same as `catch(Goal, Catcher, Recovery)`.
on_exception(Catcher, Goal, Recovery) :-
    catch(Goal, Catcher, Recovery).

%! raise_exception(+Ball) is det.
%  The same as throw/1.
raise_exception(Ball) :-
    throw(Ball).

%! prolog_flag(?Flag, ?Value) is nondet.
%  The same as current_prolog_flag/2.
prolog_flag(Flag, Value) :-
    current_prolog_flag(Flag, Value).

%! prolog_flag(+Flag, -Old, +New) is semidet.
%  Flag had the value Old, and now has New.
prolog_flag(Flag, Old, New) :-
    current_prolog_flag(Flag, Old),
    set_prolog_flag(Flag, New).
