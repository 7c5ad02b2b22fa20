/** <module> Tables that change in place, until backtracking

Each operation takes logarithmic time, and keys come in the standard order.
*/

:- module(hashtable,
          [ ht_del/3, ht_gen/3, ht_get/3, ht_is_hashtable/1, ht_keys/2, ht_new/1,
            ht_pairs/2, ht_put/3, ht_put/5, ht_put_new/3, ht_size/2, ht_update/4
          ]).

%! ht_new(-Table) is det.
%  Table is new and empty.
ht_new(Table) :-
    empty_assoc(Tree),
    Table = ht(0, Tree),
    setarg(1, Table, 0).  % from a first change on, copies keep the identity of ground terms

%! ht_is_hashtable(@Term) is semidet.
%  Term is a table.
ht_is_hashtable(Term) :-
    subsumes_term(ht(_, _), Term),
    Term = ht(Size, _),
    integer(Size).

%! ht_size(+Table, -Size) is det.
%  Table has Size keys.
ht_size(ht(Size, _), Size).

%! ht_get(+Table, +Key, ?Value) is semidet.
%  Key has Value.
ht_get(ht(_, Tree), Key, Value) :-
    must_be(nonvar, Key),
    get_assoc(Key, Tree, Value).

%! ht_gen(+Table, ?Key, ?Value) is nondet.
%  Each Key, with its Value.
ht_gen(ht(_, Tree), Key, Value) :-
    gen_assoc(Key, Tree, Value).

%! ht_put(+Table, +Key, +Value) is det.
%  Gives Key the Value.
ht_put(Table, Key, Value) :-
    ht_put(Table, Key, Value, _, _).

%! ht_put(+Table, +Key, +Value, +Default, ?Old) is semidet.
%  Gives Key the Value. Old is the value that it had, or Default.
ht_put(Table, Key, Value, Default, Old) :-
    (   ht_get(Table, Key, Found)
    ->  Old = Found,
        store(Table, Key, Value, 0)
    ;   Old = Default,
        store(Table, Key, Value, 1)
    ).

%! ht_put_new(+Table, +Key, +Value) is semidet.
%  Adds Key with Value. Fails if Key is there already.
ht_put_new(Table, Key, Value) :-
    \+ ht_get(Table, Key, _),
    store(Table, Key, Value, 1).

%! ht_update(+Table, +Key, ?Old, +New) is semidet.
%  Replaces the Old value of Key with New.
ht_update(Table, Key, Old, New) :-
    ht_get(Table, Key, Old),
    store(Table, Key, New, 0).

%! ht_del(+Table, +Key, ?Value) is semidet.
%  Removes Key, which has Value.
ht_del(Table, Key, Value) :-
    must_be(nonvar, Key),
    Table = ht(_, Tree),
    del_assoc(Key, Tree, Value, Smaller),
    replace_tree(Table, Smaller, -1).

%! ht_keys(+Table, -Keys) is det.
%  Keys are those of Table.
ht_keys(ht(_, Tree), Keys) :-
    assoc_to_keys(Tree, Keys).

%! ht_pairs(?Table, ?Pairs) is det.
%  Table holds these Key-Value pairs. An unbound Table is made from them.
ht_pairs(Table, Pairs) :-
    (   nonvar(Table)
    ->  Table = ht(_, Tree),
        assoc_to_list(Tree, Pairs)
    ;   must_be(list(pair), Pairs),
        ht_new(Table),
        maplist(put_pair(Table), Pairs)
    ).

put_pair(Table, Key-Value) :-
    ht_put(Table, Key, Value).

store(Table, Key, Value, Growth) :-
    Table = ht(_, Tree),
    put_assoc(Key, Tree, Value, Changed),
    replace_tree(Table, Changed, Growth).

replace_tree(Table, Tree, Growth) :-
    Table = ht(Before, _),
    Size is Before + Growth,
    setarg(1, Table, Size),
    setarg(2, Table, Tree).
