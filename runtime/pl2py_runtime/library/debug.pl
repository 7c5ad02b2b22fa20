/** <module> Debug messages by topic, and assertions */

:- module(debug,
          [ assertion/1, debug/1, debug/3, debug_message_context/1, debugging/1,
            debugging/2, list_debug_topics/0, list_debug_topics/1, nodebug/1
          ]).

:- meta_predicate
    assertion(0),
    debug(+, +, :).

% Programs share a library's clauses, so its settings live in global variables.
setting(Name, Values) :-
    (   nb_current(Name, Stored)
    ->  copy_term(Stored, Values)
    ;   Values = []
    ).

% A list of Topic-Outputs. A topic with no outputs is off.
topics(Topics) :-
    setting('$debug_topics', Topics).

%! debug(+Topic) is det.
%  Turns on the messages whose topic unifies with Topic. `Topic > File` sends them there.
debug(Spec) :-
    topic_output(Spec, Topic, Target),
    (   var(Target)
    ->  Output = user_error
    ;   is_stream(Target)
    ->  Output = Target
    ;   open(Target, append, Output, [encoding(utf8)])
    ),
    know_topic(Topic, =@=),
    change_outputs(Topic, union([Output])).

%! nodebug(+Topic) is det.
%  Turns off the messages whose topic unifies with Topic.
nodebug(Spec) :-
    topic_output(Spec, Topic, Target),
    know_topic(Topic, subsumes_term),
    change_outputs(Topic, exclude(subsumes_term(Target))).

topic_output(Spec, Topic, Target) :-
    (   nonvar(Spec), Spec = (Topic > Target)
    ->  true
    ;   Topic = Spec
    ).

know_topic(Topic, Matches) :-
    topics(Known),
    (   member(Other-_, Known), call(Matches, Topic, Other)
    ->  true
    ;   append(Known, [Topic-[]], All),
        nb_setval('$debug_topics', All)
    ).

change_outputs(Topic, Change) :-
    topics(Known),
    maplist(change_topic(Topic, Change), Known, Changed),
    nb_setval('$debug_topics', Changed).

change_topic(Wanted, Change, Topic-Before, Topic-After) :-
    (   subsumes_term(Wanted, Topic)
    ->  call(Change, Before, After)
    ;   After = Before
    ).

%! debugging(?Topic) is nondet.
%  Messages on Topic are on.
debugging(Topic) :-
    debugging(Topic, true).

%! debugging(?Topic, ?IsOn) is nondet.
%  Topic was named to debug/1 or nodebug/1, and IsOn is `true` or `false`.
debugging(Topic, IsOn) :-
    topics(Topics),
    member(Topic-Outputs, Topics),
    (   Outputs == []
    ->  IsOn = false
    ;   IsOn = true
    ).

%! debug(+Topic, +Format, :Arguments) is det.
%  Prints a message as format/2 would, if Topic is on.
debug(Topic, Format, Module:Arguments) :-
    (   nb_current('$debug_topics', Topics),
        \+ \+ memberchk(Topic-[_|_], Topics)
    ->  format(string(Message), Format, Module:Arguments),
        \+ \+ ( memberchk(Topic-[First|Others], Topics),
                maplist(print_debug_line(Message), [First|Others])
              )
    ;   true
    ).

print_debug_line(Message, Output) :-
    setting('$debug_context', Context),
    (   memberchk(time(Format), Context)
    ->  get_time(Now),
        format_time(string(Time), Format, Now),
        format(Output, "% ~w ~w~n", [Time, Message])
    ;   format(Output, "% ~w~n", [Message])
    ),
    flush_output(Output).

%! debug_message_context(+Change) is det.
%  `+time` or `+time(Format)` puts the time before each message, and `-time` removes it.
debug_message_context(Change) :-
    must_be(ground, Change),
    (   Change = +time
    ->  nb_setval('$debug_context', [time('%T.%3f')])
    ;   Change = +time(Format)
    ->  nb_setval('$debug_context', [time(Format)])
    ;   memberchk(Change, [-time, -time(_)])
    ->  nb_setval('$debug_context', [])
    ;   must_be(oneof([+thread, -thread]), Change)
    ).

%! list_debug_topics is det.
%  Prints the known topics, and where their messages go.
list_debug_topics :-
    list_debug_topics([]).

%! list_debug_topics(+Options) is det.
%  As list_debug_topics/0, narrowed by `search(Text)`, `active(Bool)` and `output(To)`.
list_debug_topics(Options) :-
    topics(Topics),
    forall(( member(Topic-Outputs, Topics),
             once(debugging(Topic, IsOn)),
             option(active(IsOn), Options, IsOn),
             option(search(Text), Options, ''),
             term_to_atom(Topic, Name),
             once(sub_atom(Name, _, _, _, Text)),
             \+ ( option(output(To), Options), \+ memberchk(To, Outputs) )
           ),
           format(user_error, "% ~w~t~32|~w~t~40|~w~n", [Name, IsOn, Outputs])).

%! assertion(:Goal) is det.
%  Prints a message and throws `assertion_error` unless Goal succeeds. It binds nothing.
assertion(Goal) :-
    (   catch(\+ Goal, Ball, true)
    ->  assertion_failed(Ball, Goal)
    ;   true
    ).

assertion_failed(Ball, Goal) :-
    (   var(Ball)
    ->  Reason = fail
    ;   memberchk(Ball, [time_limit_exceeded, time_limit_exceeded(_), '$aborted', unwind(_)])
    ->  throw(Ball)
    ;   Reason = Ball
    ),
    (   nb_current('$failed_assertions', Earlier), is_list(Earlier)
    ->  nb_setval('$failed_assertions', [Reason-Goal|Earlier])      % a test is running
    ;   print_message(error, format("Assertion failed: ~q", [Goal])),
        throw(error(assertion_error(Reason, Goal), _))
    ).
