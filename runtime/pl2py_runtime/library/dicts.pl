% Lists of dicts, seen as the rows of a table.

:- module(dicts,
          [ dict_keys/2, dict_size/2, dict_fill/4, dict_no_fill/3,
            dicts_same_tag/2, dicts_same_keys/2, dicts_to_same_keys/3,
            dicts_join/3, dicts_join/4, dicts_slice/3, dicts_to_compounds/4,
            mapdict/2, mapdict/3
          ]).

:- meta_predicate
    dicts_to_same_keys(+, 3, -),
    dicts_to_compounds(?, ?, 3, ?),
    mapdict(2, +),
    mapdict(3, +, -).

%! dict_keys(+Dict, -Keys) is det.
%  The keys, in standard order.
dict_keys(Dict, Keys) :-
    dict_pairs(Dict, _, Pairs),
    pairs_keys(Pairs, Keys).

%! dict_size(+Dict, -Count) is det.
%  How many keys it has.
dict_size(Dict, Count) :-
    must_be(dict, Dict),
    dict_pairs(Dict, _, Pairs),
    length(Pairs, Count).

%! dict_fill(+Filler, +Key, +Dict, -Value) is det.
%  A closure for missing keys: each gets a copy of Filler.
dict_fill(Filler, _, _, Value) :-
    copy_term(Filler, Value).

%! dict_no_fill(+Key, +Dict, -Value) is failure.
%  A closure for missing keys: they stay missing.
dict_no_fill(_, _, _) :-
    fail.

%! dicts_same_tag(+Dicts, -Tag) is semidet.
%  All the dicts have this tag.
dicts_same_tag(Dicts, Tag) :-
    maplist(has_tag(Tag), Dicts).

has_tag(Tag, Dict) :-
    is_dict(Dict, Tag).

%! dicts_same_keys(+Dicts, -Keys) is semidet.
%  All the dicts have exactly these keys.
dicts_same_keys(Dicts, Keys) :-
    maplist(has_keys(Keys), Dicts).

has_keys(Keys, Dict) :-
    dict_keys(Dict, Keys).

%! dicts_to_same_keys(+Dicts, :OnMissing, -Filled) is det.
%  Each dict gets the keys that only others have, from `call(OnMissing, Key, Dict, Value)`.
dicts_to_same_keys(Dicts, OnMissing, Filled) :-
    all_keys(Dicts, Keys),
    maplist(filled(Keys, OnMissing), Dicts, Filled).

all_keys(Dicts, Keys) :-
    maplist(dict_keys, Dicts, KeyLists),
    append(KeyLists, All),
    sort(All, Keys).

filled(Keys, OnMissing, Dict, Filled) :-
    convlist(entry(Dict, OnMissing), Keys, Pairs),
    is_dict(Dict, Tag),
    dict_pairs(Filled, Tag, Pairs).

entry(Dict, OnMissing, Key, Key-Value) :-
    (   get_dict(Key, Dict, Value)
    ->  true
    ;   call(OnMissing, Key, Dict, Value)
    ).

%! dicts_slice(+Keys, +Dicts, -Slices) is det.
%  The dicts with only these keys.
dicts_slice(Keys, Dicts, Slices) :-
    sort(Keys, Unique),
    maplist(filled(Unique, dict_no_fill), Dicts, Slices).

%! dicts_join(+Key, +Dicts, -Joined) is semidet.
%  Dicts with the same value for Key are merged, and must agree on their other keys.
dicts_join(Key, Dicts, Joined) :-
    map_list_to_pairs(get_dict(Key), Dicts, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(merged_group, Groups, Joined).

merged_group(_-[First|Others], Merged) :-
    foldl(merged, Others, First, Merged).

merged(Dict, Before, After) :-
    Dict >:< Before,
    put_dict(Dict, Before, After).

%! dicts_join(+Key, +Dicts1, +Dicts2, -Joined) is semidet.
%  dicts_join/3 on both lists.
dicts_join(Key, Dicts1, Dicts2, Joined) :-
    must_be(list, Dicts1),
    must_be(list, Dicts2),
    append(Dicts1, Dicts2, Dicts),
    dicts_join(Key, Dicts, Joined).

%! dicts_to_compounds(?Dicts, ?Keys, :OnMissing, ?Compounds) is semidet.
%  Each dict as a compound, named by its tag or `row`, with an argument for each key.
dicts_to_compounds(Dicts, Keys, OnMissing, Compounds) :-
    (   var(Keys)
    ->  all_keys(Dicts, Keys)
    ;   true
    ),
    maplist(dict_compound(Keys, OnMissing), Dicts, Compounds).

dict_compound(Keys, OnMissing, Dict, Compound) :-
    is_dict(Dict, Tag),
    !,
    maplist(entry(Dict, OnMissing), Keys, Pairs),
    pairs_values(Pairs, Values),
    (   var(Tag)
    ->  Name = row
    ;   Name = Tag
    ),
    compound_name_arguments(Compound, Name, Values).
dict_compound(Keys, _, Dict, Compound) :-
    compound_name_arguments(Compound, Tag, Values),
    pairs_keys_values(Pairs, Keys, Values),
    dict_pairs(Dict, Tag, Pairs).

%! mapdict(:Goal, +Dict).
%  `call(Goal, Key, Value)` holds for each entry.
mapdict(Goal, Dict) :-
    dict_pairs(Dict, _, Pairs),
    pairs_keys_values(Pairs, Keys, Values),
    maplist(Goal, Keys, Values).

%! mapdict(:Goal, +Dict, -Mapped).
%  The dict whose values come from `call(Goal, Key, Value, NewValue)`.
mapdict(Goal, Dict, Mapped) :-
    dict_pairs(Dict, Tag, Pairs),
    pairs_keys_values(Pairs, Keys, Values),
    maplist(Goal, Keys, Values, NewValues),
    pairs_keys_values(NewPairs, Keys, NewValues),
    dict_pairs(Mapped, Tag, NewPairs).
