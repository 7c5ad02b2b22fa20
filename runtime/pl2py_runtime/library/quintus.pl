/** <module> Names from Quintus Prolog */

:- module(quintus, [on_exception/3, raise_exception/1]).

:- meta_predicate on_exception(+, 0, 0).

%! on_exception(?Catcher, :Goal, :Recovery) is nondet.
%  The same as `catch(Goal, Catcher, Recovery)`.
on_exception(Catcher, Goal, Recovery) :-
    catch(Goal, Catcher, Recovery).

%! raise_exception(+Ball) is det.
%  The same as throw/1.
raise_exception(Ball) :-
    throw(Ball).
