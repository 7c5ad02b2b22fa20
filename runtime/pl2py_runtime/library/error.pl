/** <module> Checking types, and throwing the standard errors */

:- module(error,
          [ current_type/3, domain_error/2, existence_error/2, existence_error/3,
            instantiation_error/1, is_of_type/2, must_be/2, permission_error/3,
            representation_error/1, resource_error/1, syntax_error/1, type_error/2,
            uninstantiation_error/1
          ]).

% A program adds a type with a clause for error:has_type(Type, Value).
:- multifile has_type/2.
:- dynamic has_type/2.

%! type_error(+Type, +Culprit) is det.
%  Throws a type error.
type_error(Type, Culprit) :-
    throw(error(type_error(Type, Culprit), _)).

%! domain_error(+Domain, +Culprit) is det.
%  Throws a domain error.
domain_error(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), _)).

%! existence_error(+Kind, +Culprit) is det.
%  Throws an existence error.
existence_error(Kind, Culprit) :-
    throw(error(existence_error(Kind, Culprit), _)).

%! existence_error(+Kind, +Culprit, +Where) is det.
%  Throws an existence error that says where Culprit was looked for.
existence_error(Kind, Culprit, Where) :-
    throw(error(existence_error(Kind, Culprit, Where), _)).

%! permission_error(+Action, +Kind, +Culprit) is det.
%  Throws a permission error.
permission_error(Action, Kind, Culprit) :-
    throw(error(permission_error(Action, Kind, Culprit), _)).

%! instantiation_error(@Culprit) is det.
%  Throws an instantiation error.
instantiation_error(_) :-
    throw(error(instantiation_error, _)).

%! uninstantiation_error(+Culprit) is det.
%  Throws the error for an argument that should have been unbound.
uninstantiation_error(Culprit) :-
    throw(error(uninstantiation_error(Culprit), _)).

%! representation_error(+Limit) is det.
%  Throws a representation error.
representation_error(Limit) :-
    throw(error(representation_error(Limit), _)).

%! resource_error(+Resource) is det.
%  Throws a resource error.
resource_error(Resource) :-
    throw(error(resource_error(Resource), _)).

%! syntax_error(+Cause) is det.
%  Throws a syntax error.
syntax_error(Cause) :-
    throw(error(syntax_error(Cause), _)).

%! must_be(+Type, @Value) is det.
%  Throws the fitting error unless Value is of Type.
must_be(Type, Value) :-
    (   '$has_plain_type'(Type, Value)
    ->  true
    ;   is_of_type(Type, Value)
    ->  true
    ;   reject(Type, Value)
    ).

%! is_of_type(+Type, @Value) is semidet.
%  Value is of Type: one that current_type/3 lists, or that `error:has_type/2` defines.
is_of_type(Type, Value) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   '$plain_type'(Type)
    ->  '$has_plain_type'(Type, Value)
    ;   type_test(Type, Value, Test)
    ->  call(Test)
    ;   has_type(Type, Value)
    ).

%! current_type(?Type, @Value, -Test) is nondet.
%  Test is the goal that checks that Value is of Type.
current_type(Type, Value, is_of_type(Type, Value)) :-
    '$plain_type'(Type).
current_type(Type, Value, error:Test) :-
    type_test(Type, Value, Test).
current_type(Type, Value, Test) :-
    clause(has_type(Type, Value), Test).

type_test(acyclic, Value, acyclic_term(Value)).
type_test(between(Low, High), Value, in_range(Low, High, Value)).
type_test(chars, Value, list_of(char, Value)).
type_test(codes, Value, list_of(code, Value)).
type_test(compound(Shape), Value, has_shape(Shape, Value)).
type_test(cyclic, Value, cyclic_term(Value)).
type_test(dict, Value, is_dict(Value)).
type_test(encoding, Value, one_of(Names, Value)) :-
    Names = [ octet, ascii, iso_latin_1, text, utf8, unicode_be, unicode_le,
              utf16be, utf16le, wchar_t
            ].
type_test(list(Type), Value, list_of(Type, Value)).
type_test(oneof(Options), Value, one_of(Options, Value)).
type_test(stream, Value, is_stream(Value)).
type_test(text, Value, is_text(Value)).
type_test(type, Value, is_type(Value)).

in_range(Low, High, Value) :-
    (   integer(Low), ( integer(High) ; High == inf ; High == infinite )
    ->  integer(Value)
    ;   number(Value)
    ),
    Value >= Low,
    (   High == infinite
    ->  true
    ;   Value =< High
    ).

list_of(Type, List) :-
    is_list(List),
    all_of_type(List, Type).

all_of_type([], _).
all_of_type([X|Xs], Type) :-
    is_of_type(Type, X),
    all_of_type(Xs, Type).

has_shape(Shape, Value) :-
    compound(Value),
    compound_name_arguments(Shape, Name, Types),
    compound_name_arguments(Value, Name, Arguments),
    maplist(is_of_type, Types, Arguments).

one_of(Options, Value) :-
    nonvar(Value),
    \+ \+ memberchk(Value, Options).

is_text(Value) :-
    (   ( atom(Value) ; string(Value) ; list_of(char, Value) ; list_of(code, Value) )
    ->  true
    ).

is_type(Value) :-
    ground(Value),
    \+ \+ current_type(Value, _, _).

reject(Type, _) :-
    \+ current_type(Type, _, _),
    !,
    existence_error(type, Type).
reject(var, Value) :-
    !,
    uninstantiation_error(Value).
reject(Type, Value) :-
    memberchk(Type-Domain, [cyclic-cyclic_term, acyclic-acyclic_term]),
    !,
    domain_error(Domain, Value).
reject(Type, Value) :-
    list_type(Type, Reported, Element),
    !,
    (   is_list(Value)
    ->  forall(member(X, Value), must_be(Element, X))
    ;   is_of_type(list_or_partial_list, Value)
    ->  instantiation_error(Value)
    ;   type_error(Reported, Value)
    ).
reject(Type, Value) :-
    (   var(Value)
    ->  instantiation_error(Value)
    ;   \+ ground(Value), memberchk(Type, [ground, oneof(_), rational, stream, string, text])
    ->  instantiation_error(Value)
    ;   type_error(Type, Value)
    ).

list_type(list, list, any).
list_type(list_or_partial_list, list, any).
list_type(list(Type), list(Type), Type).
list_type(chars, list(char), char).
list_type(codes, list(code), code).
