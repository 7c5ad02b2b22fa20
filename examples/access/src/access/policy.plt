% These tests give grant/4 as facts, so they need no database.
:- begin_tests(policy,
               [ setup(assertz(grant(db, finance, '/reports', editor))),
                 cleanup(retractall(grant(_, _, _, _)))
               ]).

ann(_{name: ann, groups: [finance]}).

test(a_grant_covers_the_folders_inside, Actions == [comment, read, write]) :-
    ann(Ann),
    actions(db, Ann, _{folder: '/reports/2026', owner: bob}, Actions).

test(a_longer_name_is_another_folder, Actions == []) :-
    ann(Ann),
    actions(db, Ann, _{folder: '/reports-old', owner: bob}, Actions).

test(an_owner_needs_no_grant, Decision == allow(owner)) :-
    decision(db, _{name: bob}, delete, _{folder: '/', owner: bob}, Decision).

test(a_lock_stops_even_the_owner, Decision == deny(locked)) :-
    Document = _{folder: '/', owner: bob, locked: @(true)},
    decision(db, _{name: bob}, write, Document, Decision).

:- end_tests(policy).
