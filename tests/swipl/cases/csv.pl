:- style_check(-singleton).
:- use_module(library(csv)).

parsed(Text, Options, Rows) :- string_codes(Text, Codes), phrase(csv(Rows, Options), Codes).
written(Rows, Options, Text) :- phrase(csv(Rows, Options), Codes), string_codes(Text, Codes).
saved(File, Text) :- open(File, write, Out), write(Out, Text), close(Out).
row_by_row(Text, [A, B, C]) :-
    open_string(Text, In), csv_options(Options, []),
    csv_read_row(In, A, Options), csv_read_row(In, B, Options), csv_read_row(In, C, Options).
from_stream(Text, Rows) :- open_string(Text, In), csv_read_stream(In, Rows, []).

case(parsed(Text, [], Rows)) :-
    member(Text, [ "", "a", "a,b\n1,2\n", "a,b\r\n1,2", "a\rb", "a,,\n,,", "a,b\n1", "a,b\n\n",
                   "\"a,b\",\"x \"\"y\"\"\nz\",c", "\"1\",a\"b", "\"a", "\"a\"b", "\"\",\"\"",
                   "1.5,1e3,+1,-2,0x1A,1r2,1.,.5,inf,007, 1,1 ,-,2020-01-02,é"
                 ]).
case(parsed("a;1\n", [separator(0';)], Rows)).
case(parsed(" a , 1 ", [strip(true)], Rows)).
case(parsed("1,2", [convert(false), functor(pair)], Rows)).
case(parsed("A,\"B\"", [case(down)], Rows)).
case(parsed("a,1", [case(up)], Rows)).
case(parsed("\"a\",b", [ignore_quotes(true)], Rows)).
case(parsed("a,b\n1\n\n", [match_arity(false)], Rows)).
case(parsed("a,b", [arity(3)], Rows)).
case(parsed("#c\n#d\n\na,b\n", [skip_header('#')], Rows)).
case(phrase(csv(Rows), `a,1`)).
case(written([row(a, 'b c', 'x,y', 'q"', 1.5, "s", '', 'a\nb')], [], Text)).
case(written([row(a), other(b, c)], [separator(0'\t)], Text)).
case(written([], [], Text)).
case(written([row(f(x))], [], Text)).
case(row_by_row("a,b\n1,2\n", Rows)).
case(row_by_row("a,b\n1\n", Rows)).
case(from_stream("a\n1\n", Rows)).
case(csv_write_stream(current_output, [row(a, 1)], [])).
case((csv_write_file('t.csv', [row(a, 'b,c'), row(1, 2.5)]), csv_read_file('t.csv', Rows))).
case((csv_write_file('t.tsv', [row(a, 'b,c')]), read_file_to_string('t.tsv', S, []), csv_read_file('t.tsv', Rows))).
case((saved('t.csv', 'a,b\n"1\n",2\n3,4\n'), csv_read_file_row('t.csv', Row, [line(Line)]))).
case(csv_read_file(absent, _)).
case(csv_read_file(_, _)).
