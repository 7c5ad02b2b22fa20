down(0).
down(N) :- N > 0, M is N - 1, down(M).

choice(1).
choice(2).

spin :- spin.

edge(a, b).
edge(b, a).
edge(b, c).
path(X, X).
path(X, Z) :- edge(X, Y), path(Y, Z).

case(call_with_depth_limit(true, 10, _)).
case(call_with_depth_limit(fail, 10, _)).
case(once(call_with_depth_limit(down(3), 10, _))).
case(call_with_depth_limit(down(3), 4, _)).
case(call_with_depth_limit(down(3), 3, _)).
case(call_with_depth_limit(choice(_), 1, _)).
case(call_with_depth_limit(spin, 100, _)).
case(once((between(1, 9, D), call_with_depth_limit(path(a, c), D, R), integer(R)))).
case((call_with_depth_limit(choice(_), 1, _), once(down(5)))).
case(call_with_depth_limit(throw(ball), 5, _)).
case(call_with_depth_limit(true, a, _)).

case(call_with_inference_limit(true, 100, _)).
case(call_with_inference_limit(fail, 100, _)).
case(call_with_inference_limit(choice(_), 100, _)).
case(call_with_inference_limit(spin, 1000, _)).
case(call_with_inference_limit(call_with_inference_limit(spin, 100, _), 10000, _)).
case(call_with_inference_limit(call_with_inference_limit(spin, 10000, _), 100, _)).
case((call_with_inference_limit(choice(_), 20, _), once(down(100)))).

case(call_with_time_limit(30, choice(_))).
case(call_with_time_limit(30, fail)).
case(call_with_time_limit(0.01, spin)).
case(call_with_time_limit(0, true)).
case(call_with_time_limit(30, catch(call_with_time_limit(0.01, spin), _, true))).
case(call_with_time_limit(0.01, call_with_time_limit(30, spin))).
case(with_mutex(lock, with_mutex(lock, choice(_)))).
case(with_mutex(lock, fail)).
case(with_mutex(lock, throw(ball))).
case(time(choice(_))).
case(time(fail)).
case(time(throw(ball))).
case(\+ \+ (call_time(choice(_), Time), get_dict(cpu, Time, Seconds), float(Seconds))).
