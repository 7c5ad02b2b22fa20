import sqlite3
from contextlib import closing

import access
import pytest

ANN = {"name": "ann", "groups": ["finance"]}
REPORT = {"folder": "/reports/2026", "owner": "bob"}


@pytest.fixture
def db():
    with closing(sqlite3.connect(":memory:")) as db:
        access.create_table(db)
        access.grant(db, "finance", "/reports", "viewer")
        yield db


def test_the_rules_follow_the_table(db):
    assert access.actions(db, ANN, REPORT) == ["comment", "read"]
    access.grant(db, "ann", "/reports/2026", "editor")
    assert access.is_allowed(db, ANN, "write", REPORT)


def test_a_decision_gives_its_reason(db):
    decision = access.decide(db, ANN | {"suspended": True}, "read", REPORT)
    assert decision == access.Term("deny", "suspended")


def test_a_name_is_only_a_value(db):
    assert access.actions(db, {"name": "x' or 1=1; halt. %"}, REPORT) == []


def test_a_missing_key_is_an_error(db):
    with pytest.raises(access.PrologError, match="owner"):
        access.decide(db, ANN, "read", {"folder": "/"})
