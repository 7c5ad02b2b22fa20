:- module(roles, [permits/2]).

%! permits(?Role:atom, ?Action:atom) is nondet.
%  A role permits its own actions, and those of the roles below it.
permits(Role, Action) :-
    adds(Role, Action).
permits(Role, Action) :-
    above(Role, Lower),
    permits(Lower, Action).

above(manager, editor).
above(editor, viewer).

adds(viewer, read).
adds(viewer, comment).
adds(editor, write).
adds(manager, delete).
