/** <module> Making new atoms */

:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).
