:- style_check(-singleton).

touch(File) :- open(File, write, Out), write(Out, abc), close(Out).
% Absolute names are shown from the current directory.
found(Spec, Options, Name) :-
    absolute_file_name(Spec, Absolute, Options),
    working_directory(Here, Here),
    atom_concat(Here, Name, Absolute).
listed(Directory, Names) :- directory_files(Directory, Unsorted), msort(Unsorted, Names).
members(Options, Paths) :- setof(Path, directory_member(d, Path, Options), Paths).
temporary(Extension) :-
    tmp_file_stream(File, Out, [extension(txt)]), close(Out),
    exists_file(File), file_name_extension(_, Extension, File).
inside(Directory, Goal) :-
    setup_call_cleanup(working_directory(Old, Directory), once(Goal), working_directory(_, Old)).

:- multifile file_search_path/2.
file_search_path(data, d).
file_search_path(deep, data(sub)).

case((make_directory(d), make_directory_path('d/sub/deeper'), maplist(touch, ['d/a.txt', 'd/b.pl', 'd/.h', 'd/sub/c.pl']))).
case(Test) :-
    member(Name, [d, 'd/a.txt', "d/a.txt", absent, 1, _]),
    member(Test, [exists_file(Name), exists_directory(Name)]).
case(access_file(Name, Mode)) :-
    member(Name-Mode, ['d/a.txt'-read, absent-read, absent-write, 'no/where'-write, absent-none, d-exist, d-foo]).
case(size_file('d/a.txt', Size)).
case(same_file('d/a.txt', 'd/sub/../a.txt')).
case(\+ \+ (time_file('d/a.txt', Time), float(Time))).
case(listed(d, Names)).
case(inside(d, exists_file('a.txt'))).
case(expand_file_name(Pattern, Files)) :-
    member(Pattern, ['d/*', 'd/?.pl', 'd/{a,b}.*', 'd/*/*.pl', 'd/[a-b].txt', 'd/z*', absent, '$NO_SUCH_VARIABLE/x']).
case(wildcard_match("*.{pl,txt}", Name)) :- member(Name, ['a.pl', 'a.py']).
case(members(Options, Paths)) :-
    member(Options, [[], [recursive(true), extensions([pl])], [hidden(false), matches('*.txt')]]).

case(found(Spec, Options, Name)) :-
    member(Spec-Options,
           [ 'a/../b/./c'-[], d/sub-[], 'd/b'-[extensions([pl]), access(read)], 'd/b'-[file_type(prolog)],
             'd/new'-[file_type(prolog)], absent-[access(read)], absent-[access(read), file_errors(fail)],
             d-[access(read)], d-[file_type(directory)], absent-[file_type(directory)],
             x-[relative_to(d)], x-[relative_to('d/a.txt')], data('a.txt')-[access(read)],
             deep(c)-[file_type(prolog), access(read)], unknown(x)-[], _-[],
             'd/*.*'-[expand(true), solutions(all)]
           ]).
case(absolute_file_name('/a/../b', Name)).
case(is_absolute_file_name(Name)) :- member(Name, ['/a', a]).
case(Goal) :-
    member(Path, [a, 'a/b', 'a/b/', '/a', /, 'a//b', "a/b.c", '']),
    member(Goal, [file_base_name(Path, _), file_directory_name(Path, _)]).
case(file_name_extension(Base, Extension, Name)) :-
    member(Base+Extension+Name,
           [_+_+'a.b.c', _+_+'a.b/c', _+_+'.x', a+pl+_, a+'.pl'+_, 'a.pl'+pl+_, a+''+_, _+pl+'a.pl', _+pl+a, _+_+_]).
case(directory_file_path(Directory, File, Path)) :-
    member(Directory+File+Path, [a+b+_, 'a/'+b+_, '.'+b+_, a+'/b'+_, _+_+'a/b', a+_+'a/b/c', _+c+'a/b/c']).
case(relative_file_name('/a/b/c', '/a/d/e', Relative)).
case(relative_file_name(Path, '/a/d/e', '../b')).

case((copy_file('d/a.txt', copy), rename_file(copy, moved), size_file(moved, Size), delete_file(moved), \+ exists_file(moved))).
case((copy_directory(d, e), listed('e/sub', Names), delete_directory_and_contents(e), \+ exists_directory(e))).
case((make_directory(empty), delete_directory(empty))).
case(temporary(Extension)).
case(\+ \+ (tmp_file(base, File), \+ exists_file(File), touch(File))).
case(Goal) :-
    member(Goal, [ delete_file(absent), delete_file(d), make_directory(d), make_directory('no/where'),
                   delete_directory(d), delete_directory(absent), rename_file(absent, x), size_file(absent, _),
                   time_file(absent, _), directory_files(absent, _), inside(absent, true), copy_file(absent, x)
                 ]).

case((setenv('PL2PY_CASE', 1), getenv('PL2PY_CASE', Value), unsetenv('PL2PY_CASE'), \+ getenv('PL2PY_CASE', _))).
case(shell('exit 3', Status)).
case(shell('exit 1')).
case((shell('echo hi > said'), read_file_to_string(said, Text, []))).
case(sleep(Time)) :- member(Time, [0, 0.001, -1, a, _]).
