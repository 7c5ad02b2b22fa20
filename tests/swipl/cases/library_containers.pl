% library(assoc), library(rbtrees), library(ordsets), library(heaps), library(ugraphs), library(nb_set).

scrambled(N, Pairs) :- findall(K-I, (between(1, N, I), K is I * 37 mod 23), Pairs).
put(K-V, A, B) :- put_assoc(K, A, V, B).
tree(T) :- list_to_rbtree([b-2,a-1,d-4,c-3], T).
shown(Goal, Pairs) :- tree(T), call(Goal, T, U), is_rbtree(U), rb_visit(U, Pairs).
of_tree(Goal) :- tree(T), call(Goal, T).
graph([1-[3,5],2-[4],3-[],4-[5],5-[],6-[]]).
of_graph(Name, Rest) :- graph(G), Goal =.. [Name, G|Rest], call(Goal).
from_heap(N, Out) :- scrambled(N, Ps), findall(P-V, (member(K-V, Ps), P is K mod 4), Qs), list_to_heap(Qs, H), heap_to_list(H, Out).
with_set(Items, Goal) :- empty_nb_set(S), forall(member(X, Items), add_nb_set(X, S)), call(Goal, S).

case((empty_assoc(_))).
case((list_to_assoc([d-4,a-1,b-2,c-3], _))).
case((list_to_assoc([a-1,a-2], _))).
case((list_to_assoc([a], _))).
case((list_to_assoc(a, _))).
case((ord_list_to_assoc([b-1,a-2], _))).
case((scrambled(30, Ps), foldl(put, Ps, t, A), is_assoc(A))).
case((list_to_assoc([a-1,b-2,c-3], A), get_assoc(c, A, _), \+ get_assoc(z, A, _))).
case((list_to_assoc([a-1,b-2,c-3], A), get_assoc(a, A, _, _, new))).
case((list_to_assoc([a-1,b-2,c-3], A), gen_assoc(_, A, _))).
case((list_to_assoc([a-1,b-2,c-3], A), assoc_to_keys(A, _), assoc_to_values(A, _), assoc_to_list(A, _))).
case((list_to_assoc([a-1,b-2,c-3], A), min_assoc(A, _, _), max_assoc(A, _, _))).
case((list_to_assoc([a-1,b-2,c-3], A), del_min_assoc(A, _, _, _), del_max_assoc(A, _, _, _))).
case((list_to_assoc([a-1,b-2,c-3], A), del_assoc(a, A, _, _), \+ del_assoc(z, A, _, _))).
case((list_to_assoc([a-1,b-2], A), map_assoc(integer, A), map_assoc(succ, A, _))).
case((get_assoc(a, foo, _))).
case((get_assoc(a, _, _))).
case((is_assoc(t(a,1,<,t,t)))).

case((of_tree(rb_lookup(c, _)))).
case((of_tree(rb_lookup(z, _)))).
case((of_tree(rb_in(_, _)))).
case((of_tree({K,V,L,W}/[T]>>(rb_min(T, K, V), rb_max(T, L, W))))).
case((of_tree({K,V,L,W}/[T]>>(rb_next(T, b, K, V), rb_previous(T, b, L, W))))).
case((of_tree([T]>>rb_next(T, d, _, _)))).
case((of_tree({S,Ks}/[T]>>(rb_size(T, S), rb_keys(T, Ks))))).
case((of_tree({S}/[T]>>rb_fold([_-V,A,B]>>(B is A*10+V), T, 0, S)))).
case((of_tree([T]>>rb_map(T, integer)))).
case((shown([T,U]>>rb_insert(T, b, x, U), _))).
case((shown([T,U]>>rb_insert_new(T, b, x, U), _))).
case((shown([T,U]>>rb_insert_new(T, e, x, U), _))).
case((shown([T,U]>>rb_update(T, b, x, U), _))).
case((shown([T,U]>>rb_update(T, z, x, U), _))).
case((shown([T,U]>>rb_apply(T, b, succ, U), _))).
case((shown([T,U]>>rb_delete(T, b, U), _))).
case((shown([T,U]>>rb_delete(T, z, U), _))).
case((shown([T,U]>>rb_del_min(T, a, 1, U), _))).
case((shown([T,U]>>rb_del_max(T, d, 4, U), _))).
case((shown([T,U]>>rb_map(T, succ, U), _))).
case((shown([T,U]>>rb_partial_map(T, [a,c], succ, U), _))).
case((shown([T,U]>>rb_clone(T, U, _), _))).

case((is_ordset([a,b]))).
case((is_ordset([a,a]))).
case((list_to_ord_set([c,a,c], _))).
case((ord_memberchk(b, [a,b]))).
case((ord_memberchk(1, [1.0]))).
case((ord_add_element([a,c], b, _), ord_add_element([a,c], c, _))).
case((ord_del_element([a,c], c, _), ord_del_element([a,c], b, _))).
case((ord_selectchk(b, [a,b,c], _))).
case((ord_selectchk(b, _, [a,c]))).
case((ord_selectchk(z, [a], _))).
case((ord_subset([a,c], [a,b,c]))).
case((ord_subset([a,d], [a,b,c]))).
case((ord_intersect([a,c], [b,c]), ord_disjoint([a,c], [b,d]))).
case((ord_intersection([a,b,d,e], [b,c,e,f], _))).
case((ord_intersection([a,b,d], [b,c,e], _, _))).
case((ord_intersection([[a,b,c],[b,c],[c,d]], _))).
case((ord_intersect([a,b], [b], _))).
case((ord_subtract([a,b,d,e], [b,c], _))).
case((ord_symdiff([a,b,d], [b,c], _))).
case((ord_union([a,b,d], [b,c,e], _))).
case((ord_union([a,b,d], [b,c,e], _, _))).
case((ord_union([[c],[a,c],[]], _))).

case((list_to_heap([2-a,1-b,1-c,3-d], H), heap_size(H, _), is_heap(H))).
case((from_heap(9, _))).
case((from_heap(30, _))).
case((empty_heap(H), get_from_heap(H, _, _, _))).
case((list_to_heap([2-a,1-b,3-c], H), get_from_heap(H, _, _, _), min_of_heap(H, _, _), min_of_heap(H, _, _, _, _))).
case((list_to_heap([2-a,1-b,3-c], H), delete_from_heap(H, _, a, _))).
case((singleton_heap(A, 2, a), singleton_heap(B, 1, b), merge_heaps(A, B, _))).
case((is_heap(foo))).

case((vertices_edges_to_ugraph([9], [1-3,2-4,1-3,4-5,1-5], _))).
case((of_graph(vertices, [_]), of_graph(edges, [_]))).
case((of_graph(add_vertices, [[7,0,1], _]))).
case((of_graph(del_vertices, [[5,2], _]))).
case((of_graph(add_edges, [[1-2,8-9], _]))).
case((of_graph(del_edges, [[1-3,8-9], _]))).
case((of_graph(transpose_ugraph, [_]))).
case((of_graph(complement, [_]))).
case((of_graph(compose, [[3-[7],5-[1],7-[]], _]))).
case((of_graph(ugraph_union, [[1-[2],7-[]], _]))).
case((of_graph(transitive_closure, [_]))).
case((transitive_closure([a-[b],b-[a]], _))).
case((of_graph(top_sort, [_]))).
case((top_sort([a-[c],b-[c,d],c-[],d-[],e-[]], _, _))).
case((top_sort([a-[b],b-[a]], _))).
case((of_graph(connect_ugraph, [_, _]))).
case((graph(G), reachable(2, G, _), neighbours(1, G, _), \+ neighbors(9, G, _))).
case((reachable(z, [a-[]], _))).

case((with_set([b,a,b,f(_),f(_)], {N,L}/[S]>>(size_nb_set(S, N), nb_set_to_list(S, L))))).
case((with_set([b,a], {X}/[S]>>gen_nb_set(S, X)))).
case((with_set([a], {A,B}/[S]>>(add_nb_set(a, S, A), add_nb_set(b, S, B))))).

case((catch(rb_visit(_, _), error(existence_error(matching_rule, _), _), true))).
case((catch(rb_insert(t, a, 1, _), error(existence_error(matching_rule, _), _), true))).
case((shown([T,U]>>rb_map(T, [X,Y]>>(Y = X ; X > 3, Y = big), U), _))).
