/** <module> Compounds with named fields

`:- record point(x:integer=0, y=0).` defines `point_x/2`, `point_data/3`, `set_x_of_point/2,3`,
`nb_set_x_of_point/2`, `set_point_field/3`, `set_point_fields/3,4`, `default_point/1`,
`make_point/2,3` and `is_point/1`. A field's type is one that must_be/2 knows.
*/

:- module(record, [(record)/1, op(1150, fx, record)]).

%! record(+Declarations) is det.
%  As a directive, defines the predicates for each of these records.
record(Declarations) :-
    throw(error(context_error(nodirective, record(Declarations)), _)).

% The loader calls this in the directive's place.
record_clauses(Declarations, Clauses) :-
    phrase(records(Declarations), Clauses).

records(Declarations) -->
    { must_be(compound, Declarations) },
    (   { Declarations = (First, Others) }
    ->  records(First),
        records(Others)
    ;   { Declarations =.. [Name|Specs],
          length(Specs, Arity),
          numlist(1, Arity, Places),
          maplist(field, Specs, Places, Fields)
        },
        whole(Name/Arity, Fields),
        each(reader(Name/Arity), Fields),
        each(data_reader(Name/Arity), Fields),
        each(setters(Name/Arity), Fields),
        each(field_setter(Name), Fields),
        list_setters(Name)
    ).

each(_, []) --> [].
each(Rule, [Field|Fields]) --> call(Rule, Field), each(Rule, Fields).

% field(Name, Place, Type, Default)
field(Spec, Place, field(Name, Place, Type, Default)) :-
    must_be(nonvar, Spec),
    ( Spec = (Typed = Default) -> true ; Typed = Spec ),
    ( subsumes_term(_:_, Typed) -> Typed = Name:Type ; Name = Typed, Type = any ),
    must_be(atom, Name).

% A goal whose name is made of these words.
goal(Words, Args, Goal) :-
    atomic_list_concat(Words, '_', Name),
    Goal =.. [Name|Args].

holding(Name/Arity, Place, Value, Record) :-
    functor(Record, Name, Arity),
    arg(Place, Record, Value).

whole(Name/Arity, Fields) -->
    { maplist(arg(4), Fields, Defaults),
      Default =.. [Name|Defaults],
      goal([default, Name], [Default], DefaultFact),
      functor(Shape, Name, Arity),
      foldl(type_test(Shape), Fields, (nonvar(Term), Term = Shape), Tests),
      goal([is, Name], [Term], Test)
    },
    [DefaultFact, (Test :- Tests)].

type_test(Shape, field(_, Place, Type, _), Before, Tests) :-
    arg(Place, Shape, Value),
    (   Type == any
    ->  Tests = Before
    ;   Tests = (Before, is_of_type(Type, Value))
    ).

reader(Name/Arity, field(Field, Place, _, _)) -->
    { holding(Name/Arity, Place, Value, Record),
      goal([Name, Field], [Record, Value], Fact)
    },
    [Fact].

data_reader(Name/Arity, field(Field, Place, _, _)) -->
    { holding(Name/Arity, Place, Value, Record),
      goal([Name, data], [Field, Record, Value], Fact)
    },
    [Fact].

setters(Name/Arity, field(Field, Place, Type, _)) -->
    { functor(Old, Name, Arity),
      Old =.. [Name|OldValues],
      nth1(Place, OldValues, _, Others),
      nth1(Place, NewValues, Value, Others),
      New =.. [Name|NewValues],
      goal([set, Field, of, Name], [Value, Old, New], Copying),
      goal([set, Field, of, Name], [Value, Record], InPlace),
      goal([nb_set, Field, of, Name], [Value, Record], ForGood)
    },
    checked(Type, Value, Copying, true),
    checked(Type, Value, InPlace, setarg(Place, Record, Value)),
    checked(Type, Value, ForGood, nb_setarg(Place, Record, Value)).

checked(Type, Value, Head, Body) -->
    (   { Type == any }
    ->  [(Head :- Body)]
    ;   [(Head :- must_be(Type, Value), Body)]
    ).

field_setter(Name, field(Field, _, _, _)) -->
    { Setting =.. [Field, Value],
      goal([set, Name, field], [Setting, Old, New], Head),
      goal([set, Field, of, Name], [Value, Old, New], Body)
    },
    [(Head :- Body)].

list_setters(Name) -->
    { Set = [set, Name, fields],
      goal([set, Name, field], [Setting, Old, Next], SetOne),
      goal(Set, [[], Old, Old, []], SetNone),
      goal(Set, [[Setting|Settings], Old, New, Unknown], SetFirst),
      goal(Set, [Settings, Current, New, Rest], SetOthers),
      goal(Set, [Settings, Old, New], SetKnown),
      goal(Set, [Settings, Old, New, []], SetAll),
      goal(Set, [Settings, Old, New, Unknown], SetSome),
      goal([default, Name], [Old], Default),
      goal([make, Name], [Settings, New], Make),
      goal([make, Name], [Settings, New, Unknown], MakeSome)
    },
    [ SetNone,
      ( SetFirst :-
            (   SetOne
            ->  Current = Next, Unknown = Rest
            ;   Current = Old, Unknown = [Setting|Rest]
            ),
            SetOthers ),
      (SetKnown :- SetAll),
      (Make :- Default, SetAll),
      (MakeSome :- Default, SetSome)
    ].
