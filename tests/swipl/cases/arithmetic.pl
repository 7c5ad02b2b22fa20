% The four operations
case(_ is 1+2).
case(_ is 1+2.0).
case(_ is 7-10).
case(_ is 3*4.5).
case(_ is 6/2).
case(_ is 7/2).
case(_ is -7/2).
case(_ is 6/2.0).
case(_ is 1/3.0).
case(_ is 10**30/10**28).
case(_ is 10**30/7).
case(_ is - (3)).
case(_ is - (0.0)).
case(_ is + (2)).
case(_ is 1/0).
case(_ is 1/0.0).
case(_ is 0/0).
case(_ is 0.0/0).
case(_ is 0/0.0).
case(_ is 1.0/0).
case(_ is 1.0e308*10).
case(_ is inf+1).
case(_ is inf-inf).
case(_ is inf*0).
case(_ is nan+1).
case(_ is -inf).
case(_ is abs(inf)).
case(_ is 10**400*1.0).
case(_ is 10**400+0.5).
case(_ is (10**400+1)/3).
case(_ is 0.1+0.2).
case(_ is 1.0e15).
case(_ is 1.0e14*1).
case(_ is 1234567890123456.0).
case(_ is 1.0e-5).
case(_ is 2.5e100).

% Integer division truncates, and div floors
case(_ is 7//2).
case(_ is -7//2).
case(_ is 7// -2).
case(_ is -7// -2).
case(_ is 0// -2).
case(_ is -7 div 2).
case(_ is 7 div -2).
case(_ is -7 mod 2).
case(_ is 7 mod -2).
case(_ is -7 rem 2).
case(_ is 7 rem -2).
case(_ is -7 rem -2).
case(_ is 5 mod 0).
case(_ is 5 rem 0).
case(_ is 5 div 0).
case(_ is 5//0).
case(_ is 5.0 mod 2).
case(_ is 5//2.0).
case(_ is 1r2//2).
case(_ is gcd(0,0)).
case(_ is gcd(-4,6)).
case(_ is gcd(1r2,2)).
case(_ is lcm(-4,6)).

% Bits
case(_ is 1<<70).
case(_ is 1<< -1).
case(_ is 8>> -1).
case(_ is -1>>100).
case(_ is 1.0>>1).
case(_ is 5/\3).
case(_ is 5\/3).
case(_ is 5 xor 3).
case(_ is \5).
case(_ is \1.0).
case(_ is msb(1000)).
case(_ is msb(0)).
case(_ is lsb(12)).
case(_ is popcount(255)).
case(_ is popcount(-1)).
case(_ is getbit(5,2)).
case(_ is getbit(5,-1)).
case(_ is 0<<(10**12)).

% Powers
case(_ is 2**10).
case(_ is 2^100).
case(_ is 2**5000 mod 1000).
case(_ is 2** -1).
case(_ is 2^ -1).
case(_ is 1^ -3).
case(_ is -1^ -3).
case(_ is -1^ -4).
case(_ is 0^0).
case(_ is 0.0**0).
case(_ is 2**0.0).
case(_ is 1**2.5).
case(_ is 1.0**2).
case(_ is 2**0.5).
case(_ is 2.0^3).
case(_ is 0** -1).
case(_ is 0^ -1).
case(_ is 0.0** -1).
case(_ is -8**0.5).
case(_ is -8**2.0).
case(_ is 2.0**10000).
case(_ is 1**(10**30)).
case(_ is -1**(10**30)).
case(_ is 0**(10**30)).
case(_ is 1r2** -2).
case(_ is 2r3**2).
case(_ is 8**1r3).
case(_ is 2**1r2).
case(_ is -8**1r3).
case(_ is -4**1r2).
case(_ is 4r9**3r2).
case(_ is powm(2,100,7)).
case(_ is powm(2,-1,5)).
case(_ is powm(2,3,0)).

% Rounding goes away from zero
case(_ is round(2.5)).
case(_ is round(-2.5)).
case(_ is round(0.49999999999999994)).
case(_ is integer(3.5)).
case(_ is integer(5r2)).
case(_ is integer(-5r2)).
case(_ is round(7)).
case(_ is truncate(-3.7)).
case(_ is truncate(1.0e20)).
case(_ is floor(-0.5)).
case(_ is ceiling(0.5)).
case(_ is ceil(7r2)).
case(_ is floor(inf)).
case(_ is integer(nan)).
case(_ is float(3)).
case(_ is float(1r4)).
case(_ is float(10**400)).
case(_ is float_integer_part(-2.5)).
case(_ is float_integer_part(3)).
case(_ is float_fractional_part(2.5)).
case(_ is float_fractional_part(-5r2)).
case(_ is roundtoward(1/3.0,to_positive)).
case(_ is roundtoward(1/3.0,to_negative)).
case(_ is roundtoward(-1/3.0,to_zero)).
case(_ is roundtoward(sqrt(2),to_negative)).
case(_ is roundtoward(1,foo)).

% Rationals
case(_ is 1 rdiv 3).
case(_ is 4 rdiv 2).
case(_ is 1 rdiv 0).
case(_ is 1.0 rdiv 2).
case(_ is 1r3+2r3).
case(_ is 1r2*4).
case(_ is 1r2-1r2).
case(_ is 1r2/3).
case(_ is 3/1r2).
case(_ is 1r2+0.5).
case(_ is rational(0.25)).
case(_ is rational(0.1)).
case(_ is rationalize(0.1)).
case(_ is rationalize(-3.14159)).
case(_ is rationalize(2.0)).
case(_ is rational(inf)).
case(_ is numerator(6r4)).
case(_ is denominator(3)).
case(_ is numerator(0.5)).

% Signs and extremes
case(_ is abs(-3)).
case(_ is abs(-0.0)).
case(_ is sign(-3)).
case(_ is sign(2.5)).
case(_ is sign(-0.0)).
case(_ is sign(1r2)).
case(_ is copysign(2,-0.0)).
case(_ is copysign(2.0,-1)).
case(_ is max(1,2.0)).
case(_ is max(2,1.0)).
case(_ is max(1,1.0)).
case(_ is max(1.0,1)).
case(_ is min(1,1.0)).
case(_ is min(1.0,1)).
case(_ is max(-0.0,0.0)).
case(_ is min(0.0,-0.0)).
case(_ is max(0,-0.0)).
case(_ is min(0,-0.0)).
case(_ is max(nan,1)).
case(_ is min(1,nan)).
case(_ is min(inf,3)).
case(_ is nexttoward(1,2)).

% Floats
case(_ is sqrt(4)).
case(_ is sqrt(-1)).
case(_ is exp(0)).
case(_ is exp(1000)).
case(_ is log(1)).
case(_ is log(0)).
case(_ is log(-1)).
case(_ is log10(1000)).
case(_ is sin(0)).
case(_ is cos(0)).
case(_ is tan(0)).
case(_ is asin(1)).
case(_ is asin(2)).
case(_ is acos(1)).
case(_ is atan(1)).
case(_ is atan2(1,0)).
case(_ is atan(0,0)).
case(_ is sinh(0)).
case(_ is sinh(1000)).
case(_ is cosh(0)).
case(_ is tanh(0)).
case(_ is asinh(0)).
case(_ is acosh(0)).
case(_ is atanh(1)).
case(_ is atanh(2)).
case(_ is lgamma(1)).
case(_ is lgamma(0)).
case(_ is erf(0)).
case(_ is erfc(0)).
case(_ is pi).
case(_ is e).
case(_ is epsilon).
case(_ is random(1)).
case(_ is random(0)).

% What is not a number
case(_ is a).
case(_ is a+1).
case(_ is _+1).
case(_ is foo(1)).
case(_ is "a"+"b").
case(_ is "a"*3).
case(_ is "ab").
case(_ is []).
case(_ is [1]).
case(_ is [a]).
case(_ is [1,2]).
case(_ is [1.0]).
case(_ is [_]).
case(_ is eval(1+1)).
case(3 is 3.0).
case(3.0 is 6/2).
case(0.0 is -0.0).
case(a is 1).

% Comparison
case(1 =:= 1.0).
case(0.0 =:= -0.0).
case(1r2 =:= 0.5).
case(1r3 =:= 1/3.0).
case(2**53+1 =:= float(2**53+1)).
case(nan =:= nan).
case(nan =\= nan).
case(1 < nan).
case(10**400 > 1.0).
case(1 < inf).
case(2 >= 2.0).
case(2 =< 1).
case(1 < a).
case(_ > 1).

% Relations
case(succ(3,_)).
case(succ(_,4)).
case(succ(3,4)).
case(succ(3,5)).
case(succ(_,_)).
case(succ(_,0)).
case(succ(-1,_)).
case(succ(_,-1)).
case(succ(a,_)).
case(succ(1,a)).
case(plus(1,2,_)).
case(plus(1,_,5)).
case(plus(_,2,5)).
case(plus(1,_,_)).
case(plus(1.5,2,_)).
case(between(1,3,_)).
case(between(3,3,_)).
case(between(3,1,_)).
case(between(1,inf,_)).
case(between(1,infinite,2)).
case(between(1,3,4)).
case(between(1,a,_)).
case(between(1,_,2)).
case(between(1,3,a)).
case(between(1.0,3,_)).
case(call_cleanup(between(1,2,_),write(done))).
case(divmod(-7,2,_,_)).
case(divmod(1,0,_,_)).
case(nth_integer_root_and_remainder(3,-28,_,_)).
case(nth_integer_root_and_remainder(5,100000000000000000000001,_,_)).
case(nth_integer_root_and_remainder(2,-28,_,_)).
case(rational(1r2,_,_)).
case(rational(0.5,_,_)).
case(float_class(1.0e-320,_)).
case(float_class(0.0,_)).
case(float_parts(10.0,_,_,_)).
case(bounded_number(_,_,1.0)).
case(bounded_number(0,2,1)).
case(current_arithmetic_function(sin(_))).
case(current_arithmetic_function(foo)).
case(set_random(foo)).
case(arithmetic_expression_value(1+2,_)).
case(abs(-1,_)).
case(sqrt(4,_)).
case(pow(2,3,_)).
case(floor(1.5,_)).

% The context names the culprit
case(catch(_ is 1/0,error(_,_Context),true)).
case(catch(_ is a+1,error(_,_Context),true)).
case(catch(_ is 1.0 mod 2,error(_,_Context),true)).

% Flags
case(with_flag(prefer_rationals,true,(_ is 2/4,_ is 2** -1,_ is 4/2))).
case(with_flag(iso,true,(_ is 4/2,_ is 2**3,_ is 2^3))).
case(with_flag(iso,true,_ is 2^ -1)).
case(with_flag(float_overflow,infinity,(_ is 1.0e308*10,_ is inf+1))).
case(with_flag(float_zero_div,infinity,_ is -1/0.0)).
case(with_flag(float_undefined,nan,_ is sqrt(-1))).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), Goal, set_prolog_flag(Flag, Old)).
