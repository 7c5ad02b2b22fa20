% Who is related to whom.
%
%   ?- ancestor(tom, Who).

%! parent(?Parent, ?Child) is nondet.
parent(tom, bob).
parent(tom, liz).
parent(pam, bob).
parent(bob, ann).
parent(bob, pat).
parent(pat, jim).

%! ancestor(?Elder, ?Descendant) is nondet.
%  Descendant is a child of Elder, or of one of Elder's descendants.
ancestor(Elder, Descendant) :-
    parent(Elder, Descendant).
ancestor(Elder, Descendant) :-
    parent(Elder, Child),
    ancestor(Child, Descendant).

%! grandparent(?Grandparent, ?Grandchild) is nondet.
grandparent(Grandparent, Grandchild) :-
    parent(Grandparent, Parent),
    parent(Parent, Grandchild).

%! sibling(?One, ?Other) is nondet.
%  The two share a parent.
sibling(One, Other) :-
    parent(Parent, One),
    parent(Parent, Other),
    One \== Other.
