% Prints one line for each case(Goal) of a file in cases/. Both systems run this.
% A line holds the goal's output, and its first answers or the error that it threw.

report_cases :-
    forall(case(Goal), report_case(Goal)).

report_case(Goal) :-
    with_output_to(string(Output), case_result(Goal, Result)),
    print_named(Goal), write('  ==>  '), print_named(Result),
    ( Output == "" -> true ; write('  printed '), writeq(Output) ),
    nl.

case_result(Goal, Result) :-
    term_variables(Goal, Variables),
    catch(findall(Answer, case_answer(Goal, Variables, Answer), Result),
          Ball,
          case_error(Ball, Result)).

case_answer(Goal, Variables, Answer) :-
    nb_setval(case_answers, 0),
    call(Goal),
    copy_term_nat(Variables, Answer),
    nb_getval(case_answers, Before),
    Count is Before + 1,
    nb_setval(case_answers, Count),
    ( Count =:= 12 -> ! ; true ).

case_error(error(Formal, _), error(Formal)) :- !.
case_error(Ball, threw(Ball)).

print_named(Term) :-
    \+ \+ ( numbervars(Term, 0, _), writeq(Term) ).
