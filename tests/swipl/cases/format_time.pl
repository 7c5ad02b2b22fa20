:- style_check(-singleton).

% Every date has its own offset, so that the answers do not depend on the machine's zone.
shown(Template, Text) :- format_time(atom(Text), Template, date(2001,9,3,4,5,6.25,-3600,'CET',-)).

case(shown(Template, Text)) :-
    member(Template, [ '%a %A %b %B %h', '%c', '%C %y %Y %g %G', '%d %e %j %m', '%D %F %x', '%H %I %k %l %M %S',
                       '%p %P %r %R %T %X', '%s', '%u %w %U %V %W', '%z %:z', '%+', '%%%n%t', '%f %3f', '%q', 'é'
                     ]).
case(format_time(current_output, '%F', date(2020,2,29,0,0,0,0,-,-))).
case(format_time(atom(_), '%F', foo)).
case(format_time(atom(_), '%F', _)).
case(stamp_date_time(Stamp, Date, Zone)) :-
    member(Stamp-Zone, [0-'UTC', 1.5-(-3600), 951782400-0, (-86400.5)-'UTC', 0-_]).
case(date_time_stamp(Date, Stamp)) :-
    member(Date, [date(1970,1,1,0,0,0,0,-,-), date(2020,14,35,25,0,0.5,3600,-,-), date(1900,3,0,0,0,0,0,-,-), foo]).
case(date_time_value(Key, date(1,2,3,4,5,6,7,-,-), Value)).
case(day_of_the_week(Date, Day)) :- member(Date, [date(2020,1,5), date(1969,12,29), date(2000,2,29)]).
case(day_of_the_year(Date, Day)) :- member(Date, [date(2020,12,31), date(2021,1,1)]).
case(parse_time(Text, Form, Stamp)) :-
    member(Text, ['2020-01-02T03:04:05+01:00', '2020-01-02T03:04:05.5Z', 'Fri, 08 Dec 2006 15:29:44 GMT', foo]).
case(\+ \+ (get_time(Now), float(Now), Now > 1.7e9)).
