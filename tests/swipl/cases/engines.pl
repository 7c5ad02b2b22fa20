answers(Template, Goal, Count, Answers) :-
    engine_create(Template, Goal, Engine),
    length(Answers, Count),
    maplist(engine_next_reified(Engine), Answers),
    engine_destroy(Engine).

all(Template, Goal, Answer) :-
    engine_create(Template, Goal, Engine),
    repeat,
    ( engine_next(Engine, Answer) -> true ; !, fail ).

summing(Sum) :- engine_fetch(N), Next is Sum + N, engine_yield(Next), summing(Next).

sums(Numbers, Sums) :-
    engine_create(_, summing(0), Engine),
    maplist(engine_post(Engine), Numbers, Sums).

zipped(Pairs) :-
    engine_create(X, between(1, inf, X), Numbers),
    findall(N-Y, ( member(Y, [a, b, c]), engine_next(Numbers, N) ), Pairs).

case(answers(X, member(X, [a, b]), 3, _)).
case(answers(X-_, member(X, [a]), 1, _)).
case(answers(X, (X = 1 ; throw(ball)), 2, _)).
case(answers(X, (engine_yield(early), X = late), 3, _)).
case(answers(X, setup_call_cleanup(true, member(X, [1, 2]), write(cleaned)), 1, _)).
case(answers(X, answers(Y, member(Y, [1, 2]), 2, X), 1, _)).
case((dif(X, a), answers(X, member(X, [a, b]), 2, _))).
case((all(X, dif(X, a), Y), member(Y, [a, b]))).
case(all(X, between(1, 3, X), _)).
case(all(_, atom_length(_, _), _)).
case(all(X, call_with_time_limit(5, X = 1), _)).
case(sums([1, 2, 3], _)).
case(zipped(_)).
case((engine_create(X, engine_self(X), named), engine_next(named, _), is_engine(named))).
case(engine_create(_, true, named)).
case((engine_post(named, 1), engine_post(named, 2))).
case((engine_destroy(named), \+ is_engine(named))).
case(engine_next(named, _)).
case(engine_next(_, _)).
case(engine_next(f(x), _)).
case((engine_create(_, true, _, [alias(other)]), current_engine(other), engine_destroy(other))).
case((engine_create(X, engine_fetch(X), hungry), engine_next(hungry, _))).
case(engine_self(_)).
case(engine_yield(1)).
case(is_engine(_)).
