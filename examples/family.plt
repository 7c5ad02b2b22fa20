:- begin_tests(family).

test(descendants, all(Who == [bob, liz, ann, pat, jim])) :-
    ancestor(tom, Who).
test(ancestors, set(Who == [bob, pam, pat, tom])) :-
    ancestor(Who, jim).
test(nobody_is_their_own_ancestor, fail) :-
    ancestor(Who, Who).
test(grandparents, all(Who == [tom, pam])) :-
    grandparent(Who, ann).
test(siblings, all(Who == [pat])) :-
    sibling(ann, Who).

:- end_tests(family).
