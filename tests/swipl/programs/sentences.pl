s(s(NP,VP)) --> np(N,NP), vp(N,VP).
np(N,np(D,X)) --> det(N,D), n(N,X).
vp(N,vp(V,NP)) --> v(N,V), np(_,NP).
det(_,det(the)) --> [the]. det(sg,det(a)) --> [a].
n(sg,n(cat)) --> [cat]. n(pl,n(dogs)) --> [dogs].
v(sg,v(sees)) --> [sees]. v(pl,v(see)) --> [see].
main :- s(T,[the,dogs,see,a,cat],[]), print(T), nl, aggregate_all(count, phrase(s(_),_), C), print(C), nl, listing(det//2), listing(s//1), clause(n(sg,_,A,B), Body), print(A-B-Body), nl, tokenize_atom('The cat, 12 dogs.', L), print(L).
