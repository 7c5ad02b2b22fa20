/** <module> Unit tests

Between `:- begin_tests(Unit).` and `:- end_tests(Unit).`, each clause of `test(Name)` or
`test(Name, Options)` is a test. It expects one of `true(Check)`, `all(X == List)`,
`set(X == List)`, `fail`, `throws(Ball)` and `error(Formal)`. The other options are
`nondet`, `forall(Generator)`, `fixme(Reason)`, and those that a unit takes too:
`setup(Goal)`, `cleanup(Goal)`, `condition(Goal)`, `blocked(Reason)`, `timeout(Seconds)`
and `occurs_check(Mode)`.
*/

% The loader turns tests into the facts that this reads: see loading/unit_tests.py.
% A verdict is passed(Remark), failed(Why) or skipped(Why), each with text in it.

:- module(plunit,
          [ begin_tests/1, begin_tests/2, current_test/5, current_test_unit/2,
            end_tests/1, load_test_files/1, run_tests/0, run_tests/1,
            set_test_options/1
          ]).

%! begin_tests(+Unit) is det.
%  The directive that starts a unit of tests.
begin_tests(Unit) :-
    only_as_directive(begin_tests(Unit)).

%! begin_tests(+Unit, +Options) is det.
%  The directive that starts a unit of tests, with options for the whole of it.
begin_tests(Unit, Options) :-
    only_as_directive(begin_tests(Unit, Options)).

%! end_tests(+Unit) is det.
%  The directive that ends a unit of tests.
end_tests(Unit) :-
    only_as_directive(end_tests(Unit)).

only_as_directive(Goal) :-
    throw(error(permission_error(call, directive, Goal),
                context(_, 'tests stand between :- begin_tests and :- end_tests'))).

unit(Unit, Options) :-
    current_predicate(user:'$test_unit'/2),
    user:'$test_unit'(Unit, Options).

test(Id, Unit, Name, Place, Options, Body) :-
    current_predicate(user:'$test'/6),
    user:'$test'(Id, Unit, Name, Place, Options, Body).

%! current_test_unit(?Unit, ?Options) is nondet.
%  Unit is a loaded unit of tests.
current_test_unit(Unit, Options) :-
    unit(Unit, _:Options).

%! current_test(?Unit, ?Name, ?Line, -Body, ?Options) is nondet.
%  Name is a loaded test of Unit.
current_test(Unit, Name, Line, Module:Body, Options) :-
    test(_, Unit, Name, _:Line, Module:Options, Body).

%! load_test_files(+Options) is det.
%  Loads the `.plt` file beside each loaded source, into that source's module.
load_test_files(_) :-
    findall(Source, source_file(Source), Sources),
    forall(( member(Source, Sources),
             file_name_extension(Base, _, Source),
             atom_concat(Base, '.plt', Tests),
             exists_file(Tests)
           ),
           load_beside(Source, Tests)).

load_beside(Source, Tests) :-
    (   module_property(Module, file(Source))
    ->  true
    ;   Module = user
    ),
    load_files(Module:Tests, [if(changed)]).

%! set_test_options(+Options) is det.
%  With `silent(true)`, run_tests/0,1 print only failures. Other options are ignored.
set_test_options(Options) :-
    must_be(list, Options),
    forall(option(silent(Silent), Options), nb_setval('$silent_tests', Silent)).

%! run_tests is semidet.
%  Runs every test, reports on standard error, and fails if any test does.
run_tests :-
    findall(Unit, distinct(Unit, unit(Unit, _)), Units),
    run_tests(Units).

%! run_tests(+Which) is semidet.
%  As run_tests/0, for a `Unit`, a `Unit:Name`, a `Unit:Names` or a list of these.
run_tests(Which) :-
    flatten([Which], Selections),
    findall(Verdict,
            ( member(Selection, Selections),
              selected(Selection, Unit, Ids),
              unit_verdict(Unit, Ids, Id, Case, Verdict),
              report(Id, Case, Verdict)
            ),
            Verdicts),
    aggregate_all(count, member(passed(_), Verdicts), Passed),
    aggregate_all(count, member(failed(_), Verdicts), Failed),
    aggregate_all(count, member(skipped(_), Verdicts), Skipped),
    summarise(Passed, Failed, Skipped),
    Failed =:= 0.

selected(Selection, Unit, Ids) :-
    must_be(ground, Selection),
    (   Selection = Unit:Named
    ->  flatten([Named], Names)
    ;   Unit = Selection, Names = [_]
    ),
    (   unit(Unit, _)
    ->  findall(Id, ( test(Id, Unit, Name, _, _, _), memberchk(Name, Names) ), Ids)
    ;   existence_error(unit_test, Unit)
    ).

report(Id, Case, Verdict) :-
    (   complaint(Verdict, Kind, Text)
    ->  once(test(Id, Unit, Name, File:Line, _, _)),
        Details = [File, Line, Unit, Name, Case, Text],
        print_message(Kind, format("~w:~d: test ~w:~w~w: ~w", Details))
    ;   true
    ).

complaint(failed(Why), error, Why).
complaint(passed(Remark), warning, Remark) :-
    Remark \== ''.

summarise(Passed, Failed, Skipped) :-
    (   Failed =:= 0, nb_current('$silent_tests', true)
    ->  true
    ;   Skipped =:= 0
    ->  format(user_error, "% ~d passed, ~d failed~n", [Passed, Failed])
    ;   format(user_error, "% ~d passed, ~d failed, ~d skipped~n", [Passed, Failed, Skipped])
    ).

% Runs these tests of a unit, with one answer for each verdict. Case tells apart the
% verdicts of a test with a forall option. The Python test runner calls this too.
unit_verdict(Unit, Ids, Id, Case, Verdict) :-
    Ids \== [],
    once(unit(Unit, Module:Options)),
    share_database(Module),
    prepare(Module, Options, Obstacle),
    (   Obstacle == none
    ->  (   member(Id, Ids),
            test_verdict(Id, Options, Case, Verdict)
        ;   clean_up(Module, Options, Verdict),
            last(Ids, Id), Case = ' (the cleanup of its unit)'
        )
    ;   member(Id, Ids), Case = '', Verdict = Obstacle
    ).

% What a unit's own module asserts to a dynamic predicate around it must go to that one.
share_database(Module) :-
    '$module_base'(Module, Base),
    forall(( sub_atom(Module, 0, _, _, plunit_),
             member(Outer, [Base, user]),
             current_predicate(Outer:Name/Arity),
             functor(Head, Name, Arity),
             predicate_property(Module:Head, dynamic),
             predicate_property(Module:Head, implementation_module(Owner)),
             Owner \== Module
           ),
           import(Module:Owner:Name/Arity)).

test_verdict(Id, UnitOptions, Case, Verdict) :-
    once(test(Id, _, _, _, Module:Options, Body)),
    (   memberchk(forall(Generator), Options),
        \+ memberchk(blocked(_), Options)
    ->  term_variables(Generator, Variables),
        attempt(findall(Variables, Module:Generator, Cases), Outcome)
    ;   Variables = [], Cases = [[]], Outcome = true
    ),
    (   Outcome == true
    ->  member(Variables, Cases),
        ( Variables == [] -> Case = '' ; text(" ~q", [Variables], Case) ),
        append(Options, UnitOptions, Settings),
        run_case(Module, Options, Settings, Body, Found),
        excuse(Options, Found, Verdict)
    ;   Case = '',
        went_wrong(Outcome, 'its forall ', Verdict)
    ).

excuse(Options, Found, Verdict) :-
    (   Found = failed(_), memberchk(fixme(Reason), Options)
    ->  text("fixme: ~w", [Reason], Why),
        Verdict = skipped(Why)
    ;   Verdict = Found
    ).

run_case(Module, Options, Settings, Body, Verdict) :-
    prepare(Module, Options, Obstacle),
    (   Obstacle \== none
    ->  Verdict = Obstacle
    ;   watching_assertions(judge(Module, Options, limited(Settings, Module:Body)), Found),
        (   clean_up(Module, Options, Trouble), Found = passed(_)
        ->  Verdict = Trouble
        ;   Verdict = Found
        )
    ).

% Runs the condition and the setup. Obstacle is `none`, or the verdict if there is one.
prepare(Module, Options, Obstacle) :-
    (   memberchk(blocked(Reason), Options)
    ->  text("blocked: ~w", [Reason], Why),
        Obstacle = skipped(Why)
    ;   attempt_option(condition, Module, Options, Condition),
        (   Condition == false
        ->  Obstacle = skipped('its condition does not hold')
        ;   went_wrong(Condition, 'its condition ', Obstacle)
        ->  true
        ;   attempt_option(setup, Module, Options, Setup),
            ( went_wrong(Setup, 'its setup ', Obstacle) -> true ; Obstacle = none )
        )
    ).

% Runs the cleanup, and succeeds only if that threw.
clean_up(Module, Options, Verdict) :-
    attempt_option(cleanup, Module, Options, Outcome),
    Outcome = threw(_),
    went_wrong(Outcome, 'its cleanup ', Verdict).

attempt_option(Name, Module, Options, Outcome) :-
    convlist(option_goal(Name, Module), Options, Goals),
    attempt(maplist(call, Goals), Outcome).

option_goal(Name, Module, Option, Module:Goal) :-
    Option =.. [Name, Goal].

attempt(Goal, Outcome) :-
    (   catch(Goal, Ball, true)
    ->  ( var(Ball) -> Outcome = true ; Outcome = threw(Ball) )
    ;   Outcome = false
    ).

went_wrong(false, Part, failed(Why)) :-
    text("~wfailed", [Part], Why).
went_wrong(threw(Ball), Part, failed(Why)) :-
    (   Ball = error(_, _), catch(message_to_string(Ball, Message), _, fail)
    ->  text("~wthrew an error: ~w", [Part, Message], Why)
    ;   text("~wthrew ~q", [Part, Ball], Why)
    ).

limited(Settings, Goal) :-
    (   memberchk(timeout(Seconds), Settings), Seconds > 0
    ->  Timed = call_with_time_limit(Seconds, Goal)
    ;   Timed = Goal
    ),
    (   memberchk(occurs_check(Mode), Settings), Mode \== all
    ->  current_prolog_flag(occurs_check, Before),
        setup_call_cleanup(set_prolog_flag(occurs_check, Mode),
                           Timed,
                           set_prolog_flag(occurs_check, Before))
    ;   call(Timed)
    ).

% While this global variable is a list, assertion/1 adds to it instead of throwing.
watching_assertions(Judge, Verdict) :-
    ( nb_current('$failed_assertions', Outer) -> true ; Outer = off ),
    nb_setval('$failed_assertions', []),
    call(Judge, Found),
    nb_getval('$failed_assertions', Failed),
    nb_setval('$failed_assertions', Outer),
    (   last(Failed, Reason-Qualified)
    ->  strip_module(Qualified, _, Goal),
        text("the assertion ~q ", [Goal], Part),
        ( Reason == fail -> Outcome = false ; Outcome = threw(Reason) ),
        went_wrong(Outcome, Part, Verdict)
    ;   Verdict = Found
    ).

judge(Module, Options, Goal, Verdict) :-
    (   member(Option, Options), expectation(Option, Expected)
    ->  true
    ;   Expected = success
    ),
    attempt(verdict(Expected, Module, Options, Goal, Found), Outcome),
    (   went_wrong(Outcome, '', Verdict)
    ->  true
    ;   Verdict = Found
    ).

expectation(fail, failure).
expectation(false, failure).
expectation(throws(Ball), ball(Ball)).
expectation(exception(Ball), ball(Ball)).
expectation(error(Formal), ball(error(Formal, _))).
expectation(error(Formal, Context), ball(error(Formal, Context))).
expectation(all(Check), answers(=, Check)).
expectation(set(Check), answers(sort, Check)).

verdict(success, Module, Options, Goal, Verdict) :-
    call_cleanup(Goal, Finished = true),
    (   ( Finished == true ; memberchk(nondet, Options) )
    ->  Remark = ''
    ;   Remark = 'succeeded with a choice point'
    ),
    !,
    convlist(option_goal(true, Module), Options, Checks),
    first_unmet(Checks, passed(Remark), Verdict).
verdict(failure, _, _, Goal, Verdict) :-
    (   call(Goal)
    ->  Verdict = failed('succeeded, but should fail')
    ;   Verdict = passed('')
    ).
verdict(ball(Expected), _, _, Goal, Verdict) :-
    attempt(Goal, Outcome),
    (   Outcome = threw(Ball), subsumes_term(Expected, Ball)
    ->  Verdict = passed('')
    ;   (   Outcome = threw(Ball)
        ->  text("threw ~q, but should throw ~q", [Ball, Expected], Why)
        ;   memberchk(Outcome-Did, [true-succeeded, false-failed]),
            text("~w, but should throw ~q", [Did, Expected], Why)
        ),
        Verdict = failed(Why)
    ).
verdict(answers(Arrange, Check), Module, _, Goal, Verdict) :-
    Check =.. [Comparison, Template, Listed],
    findall(Template, Goal, Answers),
    call(Arrange, Answers, Got),
    call(Arrange, Listed, Expected),
    (   maplist(Module:Comparison, Got, Expected)
    ->  Verdict = passed('')
    ;   text("expected the answers ~q, got ~q", [Expected, Got], Why),
        Verdict = failed(Why)
    ).

first_unmet([], Verdict, Verdict).
first_unmet([Module:Check|Checks], IfAllMet, Verdict) :-
    (   call(Module:Check)
    ->  first_unmet(Checks, IfAllMet, Verdict)
    ;   Check =.. [Comparison, Got, Expected],
        memberchk(Comparison, [=, ==, =:=, =@=])
    ->  text("expected ~q, got ~q (compared with ~w)", [Expected, Got, Comparison], Why),
        Verdict = failed(Why)
    ;   text("~q does not hold", [Check], Why),
        Verdict = failed(Why)
    ).

% Formats with letters for the variables.
text(Format, Arguments, Text) :-
    copy_term_nat(Arguments, Copy),
    numbervars(Copy, 0, _),
    format(atom(Text), Format, Copy).
