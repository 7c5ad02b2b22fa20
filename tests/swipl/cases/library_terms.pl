% library(occurs), library(terms), library(varnumbers), library(error), library(option),
% library(gensym), library(random), library(debug), library(strings) and library(main).

:- multifile error:has_type/2.
error:has_type(even_number, X) :- integer(X), X mod 2 =:= 0.

rejections(Type, Found) :-
    findall(R, ( member(V, [_, z, -1, 1.5, f(_), [a|_], [z], "s", 2-true]),
                 catch((must_be(Type, V), R = ok), error(R, _), true) ), Found).
always(Goal) :- forall(between(1, 20, _), Goal).

opt_type(v, verbose, boolean).
opt_type(verbose, verbose, boolean).
opt_type(n, count, nonneg).
opt_type(max_count, count, nonneg).
opt_type(mode, mode, oneof([fast,slow])).
opt_type(name, name, string).

case((sub_term(_, f(g(a), [b])))).
case((sub_var(X, f(X, g(X, _))))).
case((contains_term(g(_), f(g(a), g(b))))).
case((contains_var(_, f(_)))).
case((free_of_term(a, f(_)))).
case((free_of_var(a, f(_)))).
case((occurrences_of_term(a, f(_, a), _), occurrences_of_var(a, f(_, a), _))).
case((S = g(X, _), sub_term_shared_variables(S, f(X, S), _))).
case((variant(f(_), f(_)), subsumes_chk(f(_), f(a)), subsumes(f(_), f(a)))).
case((same_functor(f(a), _), same_functor(_, g(a,b), _), same_functor(_, _, h, 1), same_functor(a, _))).
case((same_functor(f(a), g(a)))).
case((same_functor(_, _, _))).
case((mapargs(succ, f(1,2), _), mapargs(succ, _, f(1,2)))).
case((mapsubterms([a,b]>>true, f(_, a, [g(a)]), _))).
case((mapsubterms_var([a,b]>>true, f(_, a), _))).
case((foldsubterms([X,A,B]>>(integer(X), B is A+X), f(1, [2,g(3)], _), 0, _))).
case((foldsubterms([x,N,N,M]>>succ(N, M), f(x, g(x,y)), _, 0, _))).
case((term_subsumer(f(a,a,b,g(z)), f(c,c,d,g(z)), _))).
case((term_factorized(f(g(a), g(a), h(g(a))), _, _))).
case((term_factorized(f(a, a), _, _))).
case((varnumbers(f('$VAR'(1), '$VAR'(0), '$VAR'(1)), X), term_variables(X, _))).
case((varnumbers(f('$VAR'(1), '$VAR'(5)), 3, X), term_variables(X, _))).
case((varnumbers_names(f('$VAR'(x), '$VAR'(b), '$VAR'(x)), _, _))).
case((max_var_number(f('$VAR'(3), '$VAR'(1)), 0, _))).

case((member(T, [any,atom,atomic,boolean,callable,char,code,chars,codes,text,compound,constant]), rejections(T, _))).
case((member(T, [float,ground,integer,list,list(integer),list_or_partial_list,negative_integer,nonneg,nonvar,number]), rejections(T, _))).
case((member(T, [oneof([a,z]),pair,positive_integer,proper_list,rational,stream,string,symbol,var,foo]), rejections(T, _))).
case((member(T, [between(1,3),between(1.0,3.0),between(1,inf),acyclic,cyclic,dict,type,even_number]), rejections(T, _))).
case((is_of_type(even_number, 2), is_of_type(list(between(1,3)), [1,3]), \+ is_of_type(integer, a))).
case((is_of_type(foo, 1))).
case((type_error(a, b))).
case((domain_error(a, b))).
case((existence_error(a, b))).
case((existence_error(a, b, c))).
case((permission_error(a, b, c))).
case((instantiation_error(_))).
case((uninstantiation_error(a))).
case((representation_error(a))).
case((resource_error(a))).
case((syntax_error(a))).

case((option(a(_), [b(2), a=1]))).
case((option(a(1), [a(2), a(1)]))).
case((option(a(_), [], 7))).
case((option(a(1), [a(2)], 1))).
case((option(a(_), _{a:1}))).
case((option(_, [a(1)]))).
case((select_option(a(_), [b(1), a=1, a(2)], _))).
case((select_option(a(_), [b(1)], _, 7))).
case((merge_options([b(1), a=1], [c=2, a(2)], _))).
case((merge_options([], [c=2, a(2)], _))).
case((dict_options(D, [a(1), b=2, a(3)]), dict_options(D, _))).
case((meta_options(==(goal), [goal(g), size(1)], _))).

case((gensym(k, _), gensym(k, _), reset_gensym(k), gensym(k, _), reset_gensym, gensym(k, _))).
case((gensym(_, _))).

case((always((random(X), X > 0, X < 1, random(1, 3, I), memberchk(I, [1,2]), random(1, 2.0, F), float(F))))).
case((always((random_between(1, 2, I), memberchk(I, [1,2]), random_member(M, [a,b]), atom(M))))).
case((always((randseq(4, 4, S), msort(S, [1,2,3,4]), randset(2, 9, [A,B]), A < B)))).
case((always((random_permutation([c,a,b], P), msort(P, [a,b,c]), random_select(X, [a,b], [Y]), X \== Y)))).
case((always((random_subseq([1,2,3], A, B), ord_union(A, B, [1,2,3]))))).
case((always((maybe(1.0), \+ maybe(0.0), maybe(2, 2), random_perm2(a, a, a, a), random_numlist(1.0, 1, 2, [1,2]))))).
case((always((set_random(seed(7)), random(X), set_random(seed(7)), random(X))))).
case((always((getrand(S), random(X), setrand(S), random(X))))).
case((random(1, 1, _))).
case((random(a, 2, _))).
case((random_between(3, 1, _))).
case((random_between(a, 1, _))).
case((random_member(_, []))).
case((random_member(_, a))).
case((randseq(5, 3, _))).
case((maybe(2))).
case((maybe(3, 2))).
case((random_permutation(_, _))).
case((random_select(a, _, []))).

case((debugging(t(1)))).
case((debug(t(1)), debugging(t(_)), nodebug(t(_)), debugging(t(1), _))).
case((debug(off, "~w", [never]))).
case((assertion(member(_, [a,b])))).
case((catch(assertion(fail), error(assertion_error(_, _), _), true))).

case((dedent_lines("  a\n   b\n", _, []))).
case((indent_lines("> ", "a\n\nb", _))).
case((interpolate_string("a {B} {b}", _, ['B'=1], []))).

case((argv_options(['-v', x, '-n', '3', '--max-count=4', '--no-verbose', '--name', a, '--', '-z'], _, _))).
case((argv_options(['-vn3', '--mode=fast', '--verbose=false'], _, _))).
case((argv_options([x, '-v'], _, _, [options_after_arguments(false)]))).
case((argv_options(plain:['--n=3', '--no-x', '--foo-bar=a', f, '--y'], _, _))).
case((catch(argv_options(['--mode=other'], _, _, []), error(opt_error(value_type(_, _, _)), _), fail))).

case((unknown(Old, Old), prolog_flag(unknown, _))).
case((on_exception(_, raise_exception(a), true))).
case((free_variables(f(_, B, _), t, [B, _], _))).
case((open_string("a\nb", S), skip_line(S), get_char(S, b), close(S), throw(read))).

case((member(T, ["  a\n\tb\n", "\ta\n\t\tb\n  \n", "    a\n  \n  \tb\r\n  c", " \n"]), dedent_lines(T, _, []))).
case((member(T, ["  a\n\t\tb", "\ta\n      b"]), dedent_lines(T, _, [tab(4)]))).
case((member(T, ["a\n\nb\n", "", "a\n\nb"]), indent_lines([_]>>true, "> ", T, _))).
case((member(L, [["ab"], ["ab", ""], ["ab", "", ""]]), string_lines("ab\n", L))).
