/** <module> Unweighted directed graphs

A graph is an ordered list of `Vertex-Neighbours`, and Neighbours is an ordered set.
*/

:- module(ugraphs,
          [ add_edges/3, add_vertices/3, complement/2, compose/3, connect_ugraph/3,
            del_edges/3, del_vertices/3, edges/2, neighbors/3, neighbours/3,
            reachable/3, top_sort/2, top_sort/3, transitive_closure/2,
            transpose_ugraph/2, ugraph_layers/2, ugraph_union/3, vertices/2,
            vertices_edges_to_ugraph/3
          ]).

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%  Graph has the `From-To` edges, their ends, and Vertices.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], Mentioned),
    sort(Mentioned, All),
    group_pairs_by_key(Sorted, Rows),
    fill_rows(All, Rows, Graph).

fill_rows([], _, []).
fill_rows([Vertex|Vertices], Rows, [Vertex-Neighbours|Graph]) :-
    (   Rows = [Source-Targets|Later], Source == Vertex
    ->  Neighbours = Targets,
        fill_rows(Vertices, Later, Graph)
    ;   Neighbours = [],
        fill_rows(Vertices, Rows, Graph)
    ).

%! vertices(+Graph, -Vertices) is det.
%  The vertices, in order.
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%! edges(+Graph, -Edges) is det.
%  The `From-To` edges, in order.
edges([], []).
edges([From-Targets|Graph], Edges) :-
    edges_from(Targets, From, Edges, Later),
    edges(Graph, Later).

edges_from([], _, Edges, Edges).
edges_from([To|Targets], From, [From-To|Edges], Later) :-
    edges_from(Targets, From, Edges, Later).

%! neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%  The vertices that an edge from Vertex leads to.
neighbours(Vertex, [From-Targets|Graph], Neighbours) :-
    (   From == Vertex
    ->  Neighbours = Targets
    ;   neighbours(Vertex, Graph, Neighbours)
    ).

%! neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%  The same as neighbours/3.
neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%! ugraph_union(+Graph1, +Graph2, -Union) is det.
%  Union has the vertices and edges of both.
ugraph_union(Graph1, Graph2, Union) :-
    append(Graph1, Graph2, Rows),
    keysort(Rows, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(unite_row, Groups, Union).

unite_row(Vertex-Sets, Vertex-Neighbours) :-
    ord_union(Sets, Neighbours).

%! add_vertices(+Graph, +Vertices, -Larger) is det.
%  Larger has Vertices too.
add_vertices(Graph, Vertices, Larger) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph, Added, Larger).

%! add_edges(+Graph, +Edges, -Larger) is det.
%  Larger has Edges and their ends too.
add_edges(Graph, Edges, Larger) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph, Added, Larger).

%! del_vertices(+Graph, +Vertices, -Smaller) is det.
%  Smaller lacks Vertices and the edges that touch them.
del_vertices(Graph, Vertices, Smaller) :-
    sort(Vertices, Unwanted),
    convlist(row_without(Unwanted), Graph, Smaller).

row_without(Unwanted, Vertex-Targets, Vertex-Kept) :-
    \+ ord_memberchk(Vertex, Unwanted),
    ord_subtract(Targets, Unwanted, Kept).

%! del_edges(+Graph, +Edges, -Smaller) is det.
%  Smaller lacks Edges, and keeps every vertex.
del_edges(Graph, Edges, Smaller) :-
    vertices(Graph, Vertices),
    edges(Graph, All),
    sort(Edges, Unwanted),
    ord_subtract(All, Unwanted, Kept),
    vertices_edges_to_ugraph(Vertices, Kept, Smaller).

%! transpose_ugraph(+Graph, -Transposed) is det.
%  Transposed has every edge the other way round.
transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

%! complement(+Graph, -Complement) is det.
%  Complement joins the different vertices that Graph does not.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(missing_row(Vertices), Graph, Complement).

missing_row(Vertices, Vertex-Targets, Vertex-Missing) :-
    ord_add_element(Targets, Vertex, Excluded),
    ord_subtract(Vertices, Excluded, Missing).

%! compose(+First, +Second, -Composed) is det.
%  Composed has an edge for each edge of First that one of Second follows.
compose(First, Second, Composed) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, Whole),
    ord_list_to_assoc(Second, Index),
    maplist(step_row(Index), Whole, Composed).

step_row(Index, Vertex-Middles, Vertex-Targets) :-
    step(Index, Middles, Targets).

% Targets are one edge away from Sources.
step(Index, Sources, Targets) :-
    convlist(targets_of(Index), Sources, Sets),
    ord_union(Sets, Targets).

targets_of(Index, Vertex, Targets) :-
    get_assoc(Vertex, Index, Targets).

%! reachable(+Vertex, +Graph, -Reached) is semidet.
%  Reached has Vertex and all that a path from it leads to.
reachable(Vertex, Graph, Reached) :-
    ord_list_to_assoc(Graph, Index),
    get_assoc(Vertex, Index, _),
    flood(Index, [Vertex], Reached).

%! transitive_closure(+Graph, -Closure) is det.
%  Closure has an edge for each path of Graph.
transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Index),
    maplist(flood_row(Index), Graph, Closure).

flood_row(Index, Vertex-Targets, Vertex-Reached) :-
    flood(Index, Targets, Reached).

flood(Index, Starts, Reached) :-
    empty_assoc(None),
    visit(Starts, Index, None, Visited),
    assoc_to_keys(Visited, Reached).

visit([], _, Visited, Visited).
visit([Vertex|Pending], Index, Before, Visited) :-
    (   get_assoc(Vertex, Before, _)
    ->  visit(Pending, Index, Before, Visited)
    ;   put_assoc(Vertex, Before, visited, After),
        (   get_assoc(Vertex, Index, Targets)
        ->  append(Targets, Pending, Next)
        ;   Next = Pending
        ),
        visit(Next, Index, After, Visited)
    ).

%! top_sort(+Graph, -Sorted) is semidet.
%  Sorted lists the vertices so that every edge points forward. Fails on a cycle.
top_sort(Graph, Sorted) :-
    top_sort(Graph, [], Sorted).

%! top_sort(+Graph, ?Tail, -Sorted) is semidet.
%  As top_sort/2, with Tail after the vertices.
top_sort(Graph, Tail, Sorted) :-
    count_entries(Graph, Waiting, Roots),
    ord_list_to_assoc(Graph, Index),
    take_ready(Roots, Index, Waiting, Taken),
    same_length(Taken, Graph),
    append(Taken, Tail, Sorted).

take_ready([], _, _, []).
take_ready([Vertex|Ready], Index, Waiting, [Vertex|Taken]) :-
    release_targets(Index, Vertex, Waiting-Ready, StillWaiting-NowReady),
    take_ready(NowReady, Index, StillWaiting, Taken).

%! ugraph_layers(+Graph, -Layers) is semidet.
%  Each of Layers has the vertices whose edges in all come from earlier layers.
ugraph_layers(Graph, Layers) :-
    count_entries(Graph, Waiting, Roots),
    ord_list_to_assoc(Graph, Index),
    take_layers(Roots, Index, Waiting, Layers),
    append(Layers, Taken),
    same_length(Taken, Graph).

take_layers([], _, _, []).
take_layers([Vertex|Vertices], Index, Waiting, [[Vertex|Vertices]|Layers]) :-
    foldl(release_targets(Index), [Vertex|Vertices], Waiting-[], StillWaiting-Ready),
    sort(Ready, Next),
    take_layers(Next, Index, StillWaiting, Layers).

% Waiting maps a vertex to the number of edges that enter it. None enters Roots.
count_entries(Graph, Waiting, Roots) :-
    pairs_keys_values(Graph, Vertices, Sets),
    append(Sets, Targets),
    msort(Targets, Sorted),
    clumped(Sorted, Counts),
    ord_list_to_assoc(Counts, Waiting),
    pairs_keys(Counts, Entered),
    ord_subtract(Vertices, Entered, Roots).

release_targets(Index, Vertex, Before, After) :-
    get_assoc(Vertex, Index, Targets),
    foldl(release, Targets, Before, After).

release(Vertex, Waiting-Ready, StillWaiting-NowReady) :-
    get_assoc(Vertex, Waiting, Count, StillWaiting, Fewer),
    Fewer is Count - 1,
    (   Fewer =:= 0
    ->  NowReady = [Vertex|Ready]
    ;   NowReady = Ready
    ).

%! connect_ugraph(+Graph, -Start, -Connected) is det.
%  Connected has a new first vertex Start, with an edge to every other.
connect_ugraph([], 0, []).
connect_ugraph([First-Targets|Rows], Start, [Start-Vertices, First-Targets|Rows]) :-
    vertices([First-Targets|Rows], Vertices),
    (   number(First)
    ->  Start is First - 1
    ;   Start = 0
    ).
