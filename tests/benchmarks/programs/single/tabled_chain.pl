% Reachability along a chain: one table with many answers, and many tables with one each.

:- table from_start/2, to_end/2.

from_start(Last, To) :- from_start(Last, Via), link(Last, Via, To).
from_start(_, 1).

to_end(Last, Last).
to_end(Last, From) :- link(Last, From, Via), to_end(Last, Via).

link(Last, From, To) :- From < Last, To is From + 1.

left(Nodes) :- aggregate_all(count, from_start(Nodes, _), Nodes).

right(Nodes) :- to_end(Nodes, 1).
