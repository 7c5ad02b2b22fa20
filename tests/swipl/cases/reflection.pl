:- dynamic changing/1, nothing_yet/0.
:- discontiguous apart/1.
:- meta_predicate twice(0).

changing(1).
changing(X) :- apart(X).
apart(2).
twice(Goal) :- Goal, Goal.
greeting --> [hello].

case(current_predicate(changing/_)).
case(current_predicate(nothing_yet/0)).
case(current_predicate(greeting/_)).
case(current_predicate(greeting//0)).
case(current_predicate(no_such/_)).
case(current_predicate(user:apart/_)).
case((assertz(other:theirs(1)), current_predicate(_:theirs/_))).
case(current_predicate(changing)).
case(current_predicate(1/2)).
case(current_predicate(changing/a)).
case(current_predicate(apart, _)).
case(current_predicate(_, apart(x))).
case(predicate_property(changing(_), dynamic)).
case(predicate_property(changing(_), number_of_clauses(_))).
case(predicate_property(changing(_), number_of_rules(_))).
case(predicate_property(changing(_), built_in)).
case(predicate_property(nothing_yet, defined)).
case(predicate_property(apart(_), discontiguous)).
case(predicate_property(apart(_), static)).
case(predicate_property(apart(_), line_count(_))).
case(predicate_property(twice(_), meta_predicate(_))).
case(predicate_property(findall(_, _, _), meta_predicate(_))).
case(predicate_property(_ is _, built_in)).
case(predicate_property((_, _), built_in)).
case(predicate_property(append(_, _, _), imported_from(_))).
case(predicate_property(append(_, _, _), defined)).
case(predicate_property(no_such(_), _)).
case(predicate_property(42, _)).
case(current_module(user)).
case(current_module(no_such)).
case(module_property(user, class(_))).
case(strip_module(a:b:c, _, _)).
case(strip_module(c, _, _)).
case(other:strip_module(c, _, _)).
case(context_module(_)).
case(other:context_module(_)).

case((\+ \+ ( T = a:T, catch(strip_module(T, _, _), error(type_error(acyclic_term, _), _), true) ))).
