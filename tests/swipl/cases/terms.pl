% Type tests
case(atom(a)).
case(atom([])).
case(atom("a")).
case(atomic("a")).
case(atomic([])).
case(atomic(f(x))).
case(callable([])).
case(callable([a])).
case(callable(3)).
case(compound([a])).
case(compound(f())).
case(number(1r2)).
case(rational(1)).
case(rational(1.0)).
case(integer(1.0)).
case(float(1)).
case(string(a)).
case(string("a")).
case(is_list([a|_])).
case(is_list([a])).
case(ground(f(_))).
case(ground([a])).
case(blob([],_)).
case(blob(a,_)).
case(simple(_)).

% Unification and order
case(1 = 1.0).
case(0.0 = -0.0).
case(a = "a").
case(1 == 1.0).
case(0.0 == -0.0).
case(f(1) \== f(1.0)).
case("a" == "a").
case(f(_,b) \= f(a,c)).
case(f(_) \= f(a)).
case(compare(_,1,1.0)).
case(compare(_,1,2.0)).
case(compare(_,0.0,-0.0)).
case(compare(_,a,"a")).
case(compare(_,[],a)).
case(compare(_,f(b),g(a))).
case(compare(_,g(a),f(a,a))).
case(compare(_,[a],f(a,a))).
case(compare(_,[1,2],[1,2,3])).
case(compare(_,f(a,1),f(a,1))).
case(compare(_,_,1)).
case(compare(<,1,2)).
case(compare(a,1,2)).
case(compare(1,1,2)).
case(a @< b).
case(2 @>= 1.0).
case(f(A,B,A) =@= f(B,A,B)).
case(f(A,A) =@= f(A,_)).
case(f(_,_) =@= f(A,A)).
case(1 \=@= 1.0).
case(?=(_,_)).
case(?=(f(_),g(_))).
case(?=(A,A)).
case(same_term(f(a),f(a))).
case(same_term(1.0,1.0)).
case(subsumes_term(f(_),f(a))).
case(subsumes_term(f(a),f(_))).
case(subsumes_term(f(A,A),f(_,_))).
case(subsumes_term(A,f(A))).
case(subsumes_term(f(_,_),f(A,A))).
case(unifiable(f(_,_,A),f(1,g(A),2),_)).
case(unifiable(a,b,_)).
case(unifiable(A,A,_)).
case(unify_with_occurs_check(A,f(A))).
case(unify_with_occurs_check(f(A,B),f(B,[A]))).
case(unify_with_occurs_check(f(_,a),f(b,_))).
case((dif(A,a), A \= a)).
case((freeze(A,fail), A \= 1)).
case((freeze(A,true), A \= 1)).
case((dif(A,a), copy_term(A,B), B = a)).
case((dif(A,a), copy_term_nat(A,B), B = a)).
case((dif(A,2), between(1,3,A))).
case((dif(A,1), length(_,A))).

% Cyclic terms
case(\+ \+ (A = f(A), cyclic_term(A))).
case(\+ \+ (A = [a|A], acyclic_term(A))).
case(\+ \+ (A = f(A), B = f(f(B)), A == B, A =@= B, compare(=,A,B))).
case(\+ \+ (A = [a|A], is_list(A))).
case(\+ \+ (A = f(A), B = f(B), sort([A,B],[_]))).
case(\+ \+ (A = f(A), term_hash(A,H), integer(H))).
case((A = g(_), acyclic_term(f(A,A)))).

% Structure
case(functor(f(a,b),_,_)).
case(functor([a],_,_)).
case(functor(1.5,_,_)).
case(functor(_,f,2)).
case(functor(_,f,0)).
case(functor(_,'[|]',2)).
case(functor(_,foo,-1)).
case(functor(_,f(a),1)).
case(functor(_,1,1)).
case(functor(_,f,a)).
case(functor(f(),_,_)).
case(functor(_,_,1)).
case(functor(f(a),A,A)).
case(functor(_,f,0,compound)).
case(functor(f(),_,_,_)).
case(functor(a,_,_,_)).
case(functor(1,_,_,_)).
case(functor(_,f,0,_)).
case(functor(_,f,1,_)).
case(functor(_,f,1,atom)).
case(functor(_,f,0,callable)).
case(functor(_,f,0,foo)).
case(arg(2,f(a,b),_)).
case(arg(0,f(a),_)).
case(arg(3,f(a),_)).
case(arg(2,[a,b],_)).
case(arg(_,f(a,b,a),a)).
case(arg(_,[a|b],_)).
case(arg(_,f(),_)).
case(arg(1,f(A),A)).
case(arg(-1,f(a),_)).
case(arg(a,f(a),_)).
case(arg(1,a,_)).
case(arg(1,_,_)).
case(f(a,_) =.. _).
case([a] =.. _).
case(1 =.. _).
case(_ =.. [f,a,b]).
case(_ =.. ['[|]',a,[]]).
case(_ =.. ["s"]).
case(f() =.. _).
case(_ =.. []).
case(_ =.. [f(a)]).
case(_ =.. [f(a),1]).
case(_ =.. [1,1]).
case(_ =.. [f|a]).
case(_ =.. [f|_]).
case(_ =.. [_,a]).
case(f(a) =.. a).
case(f(a) =.. [g|_]).
case(compound_name_arguments(_,f,[])).
case(compound_name_arguments([a],_,_)).
case(compound_name_arguments(a,_,_)).
case(compound_name_arguments(_,1,[a])).
case(compound_name_arity(_,f,2)).
case(compound_name_arity(f(),_,_)).
case(compound_name_arity(_,f,-1)).

% Variables
case(copy_term(f(A,_,A),_)).
case(duplicate_term([_,a],_)).
case(copy_term([A],f(A,_),_,_)).
case(term_variables(f(A,g(_,A)),_)).
case(term_variables(f(_),_,_)).
case(term_singletons(f(A,_,A),_)).
case(nonground(f(a,_),_)).
case(is_most_general_term(f(_,_))).
case(is_most_general_term(f(A,A))).
case(numbervars(f(A,_,A),23,_)).
case(numbervars(f(_))).
case(numbervars(f(_),a,_)).
case(numbervars(f(A,_,A),0,_,[singletons(true)])).
case(numbervars(f(_),0,_,[functor_name(v)])).
case(term_hash(f(_),_)).
case(term_size(f(a,[1,2.0,"abc"]),_)).

% Assignment
case((A = f(a,b), setarg(1,A,c))).
case((A = f(a), (setarg(1,A,b), fail ; true))).
case((A = f(a), (nb_setarg(1,A,g(_)), fail ; true))).
case((A = c(0), forall(between(1,3,N), (arg(1,A,S), T is S+N, nb_setarg(1,A,T))))).
case((A = f(a), duplicate_term(A,B), setarg(1,B,b))).
case((A = f(a), copy_term(A,B), setarg(1,B,b))).
case((A = f(g(a),h(_)), copy_term(A,f(G,H)), setarg(1,G,b), setarg(1,H,b))).
case((A = [_,g(a)], copy_term(A,[_,G]), setarg(1,G,b))).
case((A = f(a), copy_term_nat(A,B), setarg(1,B,b))).
case((A = f(a), copy_term(A,B,_), setarg(1,B,b))).
case((A = f(a), nb_linkarg(1,A,b))).
case((length(A,2), setarg(1,A,x))).
case(setarg(0,f(a),b)).
case(setarg(2,f(a),b)).
case(setarg(-1,f(a),b)).
case(setarg(_,f(a),b)).
case((counter(A), nb_setarg(1,A,5), counter(_))).

% length/2
case(length([a,b],_)).
case(length(_,2)).
case(length([a|_],3)).
case(length([a,b|_],1)).
case(length([a|_],_)).
case(length([a],2)).
case(length(_,-1)).
case(length(a,_)).
case(length([a|b],_)).
case(length([a],a)).
case(length(_,1.0)).
case(length(A,A)).
case((length(A,N), maplist(=(N),A))).

% Sorting
case(sort([c,a,b,a],_)).
case(sort([3,1,2,1],_)).
case(sort([1,1.0,0.0,-0.0,0,1r2,0.5,"a",a,[],'[]','Z',f(x),[a],g(a,b),'A'(a,b),_,f(),1,f(x)],_)).
case(msort([b-1,a-2,b-1,a-1.0],_)).
case(sort([],_)).
case(sort([2.5,0.0,-0.0,-1.0,0.0],_)).
case(sort([f(),f()],_)).
case(sort([b-"y",a-"z",b-"x",a-"z"],_)).
case(msort([[2,1.5],[1,2.5],[1,0.5]],_)).
case(sort(a,_)).
case(sort([b|_],_)).
case(sort([b,a],a)).
case(msort([a|b],_)).
case(keysort([b-1,a-2,b-0,a-1],_)).
case(keysort([1-a,1.0-b,f(_)-c],_)).
case(keysort([a],_)).
case(keysort([_],_)).
case(sort(0,@>=,[1,3,2,3],_)).
case(sort(0,@>,[1,3,2,3],_)).
case(sort(1,@<,[1-b,1-a,0-c],_)).
case(sort(1,@>,[1-a,1-b,2-c],_)).
case(sort(1,@>=,[1-a,1-b,2-c],_)).
case(sort(2,@=<,[f(a,2),g(b,1)],_)).
case(sort([1,1],@>=,[f(g(1)),f(g(2))],_)).
case(sort(1,@<,[[2],[1]],_)).
case(sort(1,@<,[a],_)).
case(sort(2,@<,[f(a)],_)).
case(sort(-1,@<,[a],_)).
case(sort(0,foo,[a],_)).
case(sort(1,@<,[_,_],_)).
case(predsort(compare,[c,a,b,a],_)).
case(predsort(by_key,[2-a,1-b,2-c,1-d,0-e],_)).
case(predsort(by_key,[],_)).
case(predsort(by_key,[a,b],_)).
case(predsort(either_way,[1,2,3],_)).
case(predsort(noisy,[5,3,1,4,2,7,6],_)).

counter(c(0)).
by_key(Order, A-_, B-_) :- compare(Order, A, B).
either_way(<, _, _).
either_way(>, _, _).
noisy(Order, A, B) :- write(A-B), write(' '), compare(Order, A, B).
