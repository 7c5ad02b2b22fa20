"""The well-founded model of a component's conditional answers."""

from __future__ import annotations

from .tables import NEGATED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .tables import Literal, Table


class _Rule:
    """One proof of an atom.

    As a head, `(table, NEGATED)` says that the table has an answer; in a body, that it has none.
    """

    __slots__ = ("head", "body", "open", "is_refuted")

    def __init__(self, head: Literal, body: list[Literal]) -> None:
        self.head, self.body = head, body
        self.open = len(body)  # how many of its literals are not known to hold
        self.is_refuted = False


class _Model:
    def __init__(self, tables: list[Table]) -> None:
        self.members = set(tables)
        self.rules: dict[Literal, list[_Rule]] = {}
        self.users: dict[Literal, list[_Rule]] = {}
        self.standing: dict[Literal, int] = {}  # how many rules are not refuted
        self.values: dict[Literal, bool] = {}
        self.news: list[Literal] = []
        for table in tables:
            some = (table, NEGATED)
            for position, proofs in table.conditions.items():
                for body in dict.fromkeys(map(tuple, proofs)):
                    self._add((table, position), list(dict.fromkeys(body)))
                self._add(some, [(table, position)])
            if table.is_true or not table.conditions:
                self.decide(some, table.is_true)
        for table, position in self.users:
            if table in self.members and (table, position) not in self.rules:
                self.decide((table, position), position != NEGATED or table.is_true)

    def _add(self, head: Literal, body: list[Literal]) -> None:
        rule = _Rule(head, body)
        self.rules.setdefault(head, []).append(rule)
        self.standing[head] = self.standing.get(head, 0) + 1
        for atom in body:
            self.users.setdefault(atom, []).append(rule)

    def decide(self, atom: Literal, value: bool) -> None:
        if atom not in self.values:
            self.values[atom] = value
            self.news.append(atom)

    def propagate(self) -> None:
        while self.news:
            atom = self.news.pop()
            for rule in self.users.get(atom, ()):
                if rule.is_refuted:
                    continue
                if self.values[atom] != (atom[1] == NEGATED):
                    rule.open -= 1
                    if not rule.open:
                        self.decide(rule.head, True)
                else:
                    rule.is_refuted = True
                    self.standing[rule.head] -= 1
                    if not self.standing[rule.head]:
                        self.decide(rule.head, False)

    def unfounded(self) -> list[Literal]:
        """The undecided atoms whose every proof leads, without a negation, to another."""
        doubted = {atom: None for atom in self.rules if atom not in self.values}
        missing = {
            rule: sum(atom in doubted and atom[1] != NEGATED for atom in rule.body)
            for head in doubted
            for rule in self.rules[head]
            if not rule.is_refuted
        }
        founded = [rule.head for rule, count in missing.items() if not count]
        for atom in founded:
            if atom in doubted:
                del doubted[atom]
                for rule in self.users.get(atom, ()):
                    if rule in missing and atom[1] != NEGATED:
                        missing[rule] -= 1
                        if not missing[rule]:
                            founded.append(rule.head)
        return list(doubted)


def simplify(tables: list[Table]) -> None:
    """Make each conditional row true, withdraw it, or leave it undefined for good."""
    model = _Model(tables)
    model.propagate()
    while unfounded := model.unfounded():
        for atom in unfounded:
            model.decide(atom, False)
        model.propagate()
    for table in tables:
        for position in list(table.conditions):
            value = model.values.get((table, position))
            if value is None:
                table.conditions[position] = [
                    [atom for atom in rule.body if atom not in model.values]
                    for rule in model.rules[table, position]
                    if not rule.is_refuted
                ]
                continue
            del table.conditions[position]
            if value:
                table.is_true = True
            else:
                table.rows[position] = None
