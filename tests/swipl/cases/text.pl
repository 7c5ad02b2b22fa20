% Atoms
case(atom_length(hello,_)).
case(atom_length(123,_)).
case(atom_length("é中",_)).
case(atom_length([a],_)).
case(atom_length(f(x),_)).
case(atom_length(_,_)).
case(atom_length(a,-1)).
case(atom_length(a,a)).
case(atom_chars(abc,_)).
case(atom_chars(_,[a,b])).
case(atom_chars(_,['1'])).
case(atom_chars(1.5,_)).
case(atom_chars(12,['1'|_])).
case(atom_chars(ab,[97,98])).
case(atom_chars(_,[])).
case(atom_chars(_,['[',']'])).
case(atom_chars(_,[f(x)])).
case(atom_chars(_,[a,bc])).
case(atom_chars(_,['',ab])).
case(atom_chars(_,[a|_])).
case(atom_chars(_,[a,_])).
case(atom_chars(_,[a|b])).
case(atom_chars(ab,foo)).
case(atom_chars(ab,[x|_])).
case(atom_codes(abc,_)).
case(atom_codes(_,"ab")).
case(atom_codes(_,[a,b])).
case(atom_codes(_,ab)).
case(atom_codes(_,[a,98])).
case(atom_codes(_,[97,b])).
case(atom_codes(_,[-1])).
case(atom_codes(_,[0x110000])).
case(atom_codes(f(x),_)).
case(char_code(a,_)).
case(char_code(_,233)).
case(char_code(a,98)).
case(char_code(_,_)).
case(char_code(ab,_)).
case(char_code(_,-1)).
case(char_code(_,0xD800)).
case(char_code(a,a)).
case(upcase_atom('aß1é',_)).
case(downcase_atom("AbÉ",_)).
case(upcase_atom([a],_)).
case(upcase_atom(a,"A")).

% Numbers
case(number_codes(_,"  12")).
case(number_codes(_,"12 ")).
case(number_codes(_,"+12")).
case(number_codes(_,"-1.5e3")).
case(number_codes(_,"- 12")).
case(number_codes(_,"/**/12")).
case(number_codes(_,[])).
case(number_codes(a,_)).
case(number_codes(1,"01")).
case(number_codes(1.0e22,_)).
case(number_codes(_,_)).
case(number_chars(_,['0',x,f])).
case(number_chars(_,['1',a])).
case(number_chars(12,[_,_])).
case(number_chars(_,['1'|_])).
case(atom_number('12',_)).
case(atom_number('-0.5',_)).
case(atom_number(a,_)).
case(atom_number('',_)).
case(atom_number('  1',_)).
case(atom_number('+1',_)).
case(atom_number('0x1A',_)).
case(atom_number('1e10',_)).
case(atom_number('1_000',_)).
case(atom_number('1r3',_)).
case(atom_number("²",_)).
case(atom_number("1",_)).
case(atom_number(_,1)).
case(atom_number(1,_)).
case(atom_number(_,_)).
case(atom_number(_,a)).
case(number_string(_,"42")).
case(number_string(_," 42")).
case(number_string(_,"42 ")).
case(number_string(_,"a")).
case(number_string(_,"")).
case(number_string(1.5,_)).
case(number_string(_,_)).
case(number_string(_,'12')).
case(name(_,"12")).
case(name(_,` 12`)).
case(name(_,`ab`)).
case(name(1.5,_)).
case(name(_,_)).
case(name(f(x),_)).

% Strings
case(atom_string(1,_)).
case(atom_string(_,"42")).
case(atom_string(a,a)).
case(atom_string([],_)).
case(atom_string(f(x),_)).
case(atom_string(_,_)).
case(string_to_atom(`ab`,_)).
case(string_to_atom(_,12)).
case(string_chars(_,[a])).
case(string_chars(12,_)).
case(string_chars(_,abc)).
case(string_chars(_,[a|_])).
case(string_codes("ab",_)).
case(string_codes("a",[a])).
case(string_to_list(_,`ab`)).
case(string_length("abc",_)).
case(string_length(f(x),_)).
case(string_code(1,abc,_)).
case(string_code(0,abc,_)).
case(string_code(4,abc,_)).
case(string_code(-1,abc,_)).
case(string_code(_,abc,_)).
case(get_string_code(4,abc,_)).
case(text_to_string([h,i],_)).
case(text_to_string([],_)).
case(text_to_string(1,_)).
case(string_upper(abc,_)).
case(string_lower("İΣ",_)).

% Joining
case(atom_concat(a,b,_)).
case(atom_concat(1,"b",_)).
case(atom_concat(1,2,12)).
case(atom_concat(a,_,abc)).
case(atom_concat(_,c,abc)).
case(atom_concat(_,'',abc)).
case(atom_concat(_,x,abc)).
case(atom_concat(_,_,ab)).
case(atom_concat(A,A,abab)).
case(atom_concat(a,_,_)).
case(atom_concat(f(x),a,_)).
case(atom_concat([],a,_)).
case(string_concat("a","b",_)).
case(string_concat(a,1,_)).
case(string_concat(_,_,"ab")).
case(string_concat(a,b,ab)).
case(string_concat([a],b,_)).
case(concat(a,b,_)).
case(atomic_concat(a,1,_)).
case(atomic_list_concat([a,"b",1.0],_)).
case(atomic_list_concat([],_)).
case(atomic_list_concat([a,_],_)).
case(atomic_list_concat([a,f(x)],_)).
case(atomic_list_concat([a,[]],_)).
case(atomic_list_concat(a,_)).
case(atomic_list_concat([1,2],12)).
case(atomic_list_concat([a,b],', ',_)).
case(atomic_list_concat(_,',','a,,b')).
case(atomic_list_concat(_,', ',"a, b")).
case(atomic_list_concat([a,_],-,'a-1')).
case(atomic_list_concat(_,',','')).
case(atomic_list_concat(_,'',ab)).
case(atomic_list_concat(_,_,ab)).
case(atomic_list_concat(_,a,_)).
case(atomic_list_concat([a,b],f(x),_)).
case(atomics_to_string([a,1],_)).
case(atomics_to_string([a,1],-,_)).
case(concat_atom([a,b],_)).
case(concat_atom(_,',','a,b')).

% Parts
case(sub_atom(ab,_,_,_,_)).
case(sub_atom(hello,1,3,_,_)).
case(sub_atom(hello,_,2,0,_)).
case(sub_atom(hello,1,_,1,_)).
case(sub_atom(abc,1,_,_,_)).
case(sub_atom(abc,_,2,_,_)).
case(sub_atom(abc,_,_,1,_)).
case(sub_atom(aaa,_,_,_,aa)).
case(sub_atom(ab,_,_,_,'')).
case(sub_atom(abc,0,_,_,ab)).
case(sub_atom(abc,_,_,0,bc)).
case(sub_atom(abc,_,1,_,bc)).
case(sub_atom(abc,2,2,_,_)).
case(sub_atom(abc,4,_,_,_)).
case(sub_atom(abc,_,2,2,_)).
case(sub_atom(abc,1,1,0,_)).
case(sub_atom(abc,A,_,A,_)).
case(sub_atom(123,_,_,_,2)).
case(sub_atom(_,_,_,_,_)).
case(sub_atom(f(x),_,_,_,_)).
case(sub_atom(abc,a,_,_,_)).
case(sub_atom(abc,-1,_,_,_)).
case(sub_atom(abc,_,_,_,f(x))).
case(sub_string("hello",1,2,_,_)).
case(sub_string(hello,_,_,_,"l")).
case(sub_atom_icasechk('ABC',_,b)).
case(atom_prefix(abc,a)).
case(substring(hello,2,3,_)).
case(midstring(abc,b,_)).
case(midstring(abcd,_,_,1,2,_)).

% Splitting
case(split_string("/a//b/","/","",_)).
case(split_string("/a//b/","/","/",_)).
case(split_string("  a  b "," "," ",_)).
case(split_string(" a , b ",","," ",_)).
case(split_string("a.b,c",".,","",_)).
case(split_string(" a b\n",""," \n",_)).
case(split_string("",",","",_)).
case(split_string("a, ,b",","," ",_)).
case(split_string("//","/","/",_)).
case(split_string("a,  ,,b",",",", ",_)).
case(split_string("a , b,, c",", "," ",_)).
case(split_string("SWI-Prolog, 7.0",",.-"," ",_)).
case(split_string(`a b`,[' '],[],_)).
case(split_string(12,"","",_)).
case(split_string(_,"","",_)).
case(string_lines("a\n\nb\n",_)).
case(string_lines(_,[a,"b"])).
case(normalize_space(atom(_),"  a \n b ")).
case(normalize_space(string(_),' a')).
case(normalize_space(codes(_),12)).
case(normalize_space(chars(_),"a  b")).
case(tokenize_atom('ab1 1.5e3 -3 a_b 12ab x-1, é!',_)).

% Classes of characters
case(classes(a,_)).
case(classes('Z',_)).
case(classes('_',_)).
case(classes('5',_)).
case(classes(' ',_)).
case(classes('\t',_)).
case(classes('\n',_)).
case(classes('.',_)).
case(classes('(',_)).
case(classes('"',_)).
case(classes(é,_)).
case(classes('É',_)).
case(classes(中,_)).
case(classes('\x7f\',_)).
case(char_type(97,alpha)).
case(char_type("a",alpha)).
case(code_type(a,alpha)).
case(char_type(_,digit)).
case(code_type(_,white)).
case(char_type(_,upper)).
case(char_type(_,digit(_))).
case(char_type('7',digit(_))).
case(char_type(a,digit(_))).
case(code_type(_,digit(3))).
case(char_type(_,digit(10))).
case(char_type('F',xdigit(_))).
case(char_type(_,xdigit(10))).
case(char_type(_,upper(a))).
case(char_type('A',upper(_))).
case(char_type(a,upper(_))).
case(code_type(0'a,lower(_))).
case(char_type(_,lower('A'))).
case(char_type(_,to_lower(a))).
case(char_type(_,to_lower('A'))).
case(char_type(a,to_lower(_))).
case(char_type('A',to_lower(_))).
case(char_type(_,to_upper(a))).
case(char_type('A',to_upper(_))).
case(char_type('A',to_lower(a))).
case(char_type(a,to_lower('A'))).
case(char_type(a,to_lower(a))).
case(char_type('A',to_lower('A'))).
case(char_type(a,to_upper(a))).
case(code_type(-1,end_of_file)).
case(code_type(-1,alpha)).
case(char_type(end_of_file,space)).
case(char_type(a,foo)).
case(char_type(_,_)).
case(char_type(ab,alpha)).
case(code_type(0x110000,alpha)).
case(is_alpha(0'a)).
case(is_alnum(0'_)).
case(is_digit(0'1)).
case(is_space(0' )).
case(is_digit(0'a,16,_)).
case(is_digit(_,2,_)).
case(to_lower(0'A,_)).
case(to_upper(0'a,_)).
case(to_upper(0'A,_)).
case(upper_lower(_,0'a)).
case(is_paren(_,_)).
case(is_endline(_)).
case(is_endfile(_)).

classes(Char, Classes) :- setof(Class, char_type(Char, Class), Classes).
