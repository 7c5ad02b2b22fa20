/** <module> Option lists

Options are a list of `Name(Value)` or `Name = Value`, or a dict.
*/

:- module(option,
          [ dict_options/2, merge_options/3, meta_options/3, option/2, option/3,
            select_option/3, select_option/4
          ]).

:- meta_predicate meta_options(1, :, -).

%! option(?Option, +Options) is semidet.
%  Option unifies with the first of Options that has its name.
option(Option, Options) :-
    find_option(Option, Options, Found, _),
    Option = Found.

%! option(?Option, +Options, +Default) is semidet.
%  As option/2, with Default for the value when there is no such option.
option(Option, Options, Default) :-
    select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, -Others) is semidet.
%  As option/2, and Others has the rest of the options.
select_option(Option, Options, Others) :-
    find_option(Option, Options, Found, Rest),
    Option-Others = Found-Rest.

%! select_option(?Option, +Options, -Others, +Default) is semidet.
%  As select_option/3, with Default for the value when there is no such option.
select_option(Option, Options, Others, Default) :-
    (   find_option(Option, Options, Found, Rest)
    ->  Option-Others = Found-Rest
    ;   arg(1, Option, Default),
        Others = Options
    ).

find_option(Option, Options, Found, Others) :-
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   is_dict(Options)
    ->  arg(1, Found, Value),
        get_dict(Name, Options, Value),
        del_dict(Name, Options, _, Others)
    ;   must_be(list, Options),
        selectchk(Found, Options, Others)
    ->  true
    ;   Arity =:= 1,
        arg(1, Found, Value),
        selectchk(Name = Value, Options, Others)
    ).

%! merge_options(+New, +Old, -Merged) is det.
%  Merged has all of New, and those of Old whose names New lacks.
merge_options(New, Old, Merged) :-
    option_list(New, Preferred),
    option_list(Old, Others),
    (   is_dict(Old)
    ->  append(Preferred, Others, All),
        dict_options(Merged, All)
    ;   Preferred == []
    ->  Merged = Others
    ;   Others == []
    ->  Merged = Preferred
    ;   exclude(named_in(Preferred), Others, Kept),
        append(Preferred, Kept, All),
        sort(All, Merged)
    ).

named_in(Options, Option) :-
    find_option(Option, Options, _, _).

option_list(Options, List) :-
    (   is_dict(Options)
    ->  dict_pairs(Options, _, Pairs),
        maplist(pair_option, Pairs, List)
    ;   must_be(list, Options),
        maplist(as_compound, Options, List)
    ).

pair_option(Name-Value, Option) :-
    Option =.. [Name, Value].

as_compound(Written, Option) :-
    (   Written = (Name = Value)
    ->  pair_option(Name-Value, Option)
    ;   Option = Written
    ).

%! dict_options(?Dict, ?Options) is det.
%  Dict has the same options as the list. Of two with one name, the first counts.
dict_options(Dict, Options) :-
    (   nonvar(Dict)
    ->  option_list(Dict, Options)
    ;   option_list(Options, List),
        maplist(pair_option, Pairs, List),
        sort(1, @<, Pairs, Firsts),
        dict_pairs(Dict, _, Firsts)
    ).

%! meta_options(:IsMeta, :Options, -Qualified) is det.
%  Adds the caller's module to the value of each option whose name passes IsMeta.
meta_options(IsMeta, Module:Options, Qualified) :-
    option_list(Options, List),
    maplist(qualify_option(IsMeta, Module), List, Done),
    (   is_dict(Options)
    ->  dict_options(Qualified, Done)
    ;   Qualified = Done
    ).

qualify_option(IsMeta, Module, Option, Qualified) :-
    (   Option =.. [Name, Value], call(IsMeta, Name)
    ->  strip_module(Module:Value, Inner, Plain),
        Qualified =.. [Name, Inner:Plain]
    ;   Qualified = Option
    ).
