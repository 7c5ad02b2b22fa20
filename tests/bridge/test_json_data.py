"""JSON-like data between Python, the rules and library(http/json)."""

import json

RULES = """
:- use_module(library(http/json)).
total(Order, Total) :- Total is Order.price * Order.get(count, 1).
tagged(Order, Tagged) :- Tagged = Order.put(tag, yes).
written(Data, Text) :- atom_json_dict(Text, Data, [as(string)]).
parsed(Text, Data) :-
    atom_json_dict(Text, Data, [null(@(none)), true(@(true)), false(@(false))]).
"""
DATA = {"price": 3, "count": 2, "notes": [1.5, None, {"gift": True, "to": 'A "B"'}]}


def test_rules_read_and_extend_a_dict(load):
    rules = load(RULES)
    assert rules.total(DATA, ...).one() == 6 and rules.total({"price": 3}, 3)
    assert rules.tagged(DATA, ...).one() == DATA | {"tag": "yes"}


def test_json_text_both_ways(load):
    rules = load(RULES)
    assert rules.parsed(json.dumps(DATA), ...).one() == DATA
    assert json.loads(rules.written(DATA, ...).one()) == DATA
