:- module(policy, [actions/4, decision/5]).

:- use_module(roles).

%  grant(+Db, +Subject, ?Folder, ?Role): the package defines it in Python.
:- dynamic grant/4.

%! decision(+Db, +User:dict, +Action:atom, +Document:dict, -Decision:compound) is det.
%  Decision is allow(Reason) or deny(Reason). A refusal outranks any grant.
decision(Db, User, Action, Document, Decision) :-
    (   refusal(User, Action, Document, Reason)
    ->  Decision = deny(Reason)
    ;   role(Db, User, Document, Role, Reason),
        permits(Role, Action)
    ->  Decision = allow(Reason)
    ;   Decision = deny(no_grant)
    ).

%! actions(+Db, +User:dict, +Document:dict, -Actions:list(atom)) is det.
%  All that the user may do with the document, in alphabetical order.
actions(Db, User, Document, Actions) :-
    findall(Action,
            ( permits(manager, Action),
              decision(Db, User, Action, Document, allow(_))
            ),
            Found),
    sort(Found, Actions).

refusal(User, _, _, suspended) :-
    get_dict(suspended, User, @(true)).
refusal(_, Action, Document, locked) :-
    get_dict(locked, Document, @(true)),
    \+ permits(viewer, Action).

role(_, User, Document, manager, owner) :-
    User.name == Document.owner.
role(Db, User, Document, Role, granted(Role, Subject, Folder)) :-
    member(Subject, [User.name|User.get(groups, [])]),
    grant(Db, Subject, Folder, Role),
    inside(Document.folder, Folder).

inside(Folder, Folder).
inside(Folder, Outer) :-
    atom_concat(Outer, /, Prefix),
    sub_atom(Folder, 0, _, _, Prefix).
