"""Who may do what with a document. The rules are in policy.pl."""

from collections.abc import Iterator
from sqlite3 import Connection
from typing import Any

from . import policy
from .pl2py_runtime import PrologError, Term

__all__ = [
    "PrologError",
    "Term",
    "actions",
    "create_table",
    "decide",
    "grant",
    "is_allowed",
]

Record = dict[str, Any]


def create_table(db: Connection) -> None:
    db.execute("create table if not exists grants (subject, folder, role)")


def grant(db: Connection, subject: str, folder: str, role: str) -> None:
    """Give a user or a group a role in a folder, and in those inside it."""
    db.execute("insert into grants values (?, ?, ?)", (subject, folder, role))


def decide(db: Connection, user: Record, action: str, document: Record) -> Term:
    """`allow(Reason)` or `deny(Reason)`."""
    return policy.decision(db, user, action, document, ...).one()


def is_allowed(db: Connection, user: Record, action: str, document: Record) -> bool:
    return decide(db, user, action, document).name == "allow"


def actions(db: Connection, user: Record, document: Record) -> list[str]:
    return policy.actions(db, user, document, ...).one()


# The connection passes through the rules as a handle, so each thread can bring its own.
@policy.prolog.foreign("grant", 4)
def _grants(db: Connection, subject: str, *_: object) -> Iterator[tuple[object, ...]]:
    query = "select folder, role from grants where subject = ?"
    for folder, role in db.execute(query, (subject,)):
        yield db, subject, folder, role
