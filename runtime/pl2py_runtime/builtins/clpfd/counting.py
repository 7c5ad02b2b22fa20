"""Constraints on how often values occur: all different, cardinalities and circuits."""

from __future__ import annotations

from ...core.limits import poll
from ...core.terms import make_list
from .domains import contains, size, values
from .matching import Matching, members, transitive_closure
from .solver import ON_DOMAIN, ON_VALUE, Inconsistent, Propagator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.terms import Term
    from .solver import Cell, Run


class AllDifferent(Propagator):
    """Takes each known value out of the other domains."""

    wakes = ON_VALUE

    def __init__(self, cells: list[Cell], is_shown: bool = True) -> None:
        if len(set(cells)) < len(cells):
            raise Inconsistent
        super().__init__(cells)
        self.is_shown = is_shown
        self.open = list(
            range(len(cells))
        )  # the cells whose values are still to remove

    def post_again(self, run: Run, cells: list[Cell]) -> None:
        run.post(AllDifferent(cells, self.is_shown))

    def propagate(self, run: Run) -> None:
        cells = self.cells
        unknown, taken = [], []
        for position in self.open:
            cell = cells[position]
            if cell.low == cell.high:
                taken.append(cell.low)
            else:
                unknown.append(position)
        if len(taken) > 1 and len(set(taken)) < len(taken):
            raise Inconsistent
        run.assign(self, "open", unknown)
        for value in taken:
            for position in unknown:
                run.remove(cells[position], value)
        if len(unknown) < 2:
            run.retire(self)

    def goal(self) -> Term:
        return ["all_different", make_list(self.terms())] if self.is_shown else None


class AllDistinct(Propagator):
    """Removes each value that is in no matching of cells to values (Régin's method).

    It leaves the known cells to an `AllDifferent`, which is quick and so has run before.
    """

    wakes = ON_DOMAIN
    is_slow = True
    name = "all_distinct"

    def propagate(self, run: Run) -> None:
        unknown = [cell for cell in self.cells if cell.low != cell.high]
        if len(unknown) < 2:
            return run.retire(self)
        # Only cells with fewer values than there are cells can use up a set of values.
        tight = [cell for cell in unknown if size(cell.domain) < len(unknown)]
        if len(tight) < 2:
            return
        numbers: dict[int, int] = {}
        options = []
        for cell in tight:
            mask = 0
            for value in values(cell.domain):
                mask |= 1 << numbers.setdefault(value, len(numbers))
            options.append(mask)
        matching = Matching(options, [1] * len(numbers))
        if matching.extend():
            raise Inconsistent
        groups = _closed_groups(matching)
        used_up = 0
        for group in groups.values():
            used_up |= group
        if not used_up:
            return
        value_of = list(numbers)
        for item, cell in enumerate(tight):
            for option in members(options[item] & used_up & ~groups.get(item, 0)):
                run.remove(cell, value_of[option])
        for cell in unknown:
            if cell not in tight:
                for option in members(used_up):
                    run.remove(cell, value_of[option])

    def goal(self) -> Term:
        return [self.name, make_list(self.terms())]


def _closed_groups(matching: Matching) -> dict[int, int]:
    """For each item that cannot move to a spare option, those that it can trade among."""
    reach = matching.options
    bits = [1 << option for option in matching.choice]
    for item, bit in enumerate(bits):
        onward = reach[item]
        reach = [mask | onward if mask & bit else mask for mask in reach]
    # Items reach the same options exactly when they reach each other.
    groups: dict[int, int] = {}
    for mask, bit in zip(reach, bits, strict=True):
        if not mask & matching.spare:
            groups[mask] = groups.get(mask, 0) | bit
    return {item: groups[mask] for item, mask in enumerate(reach) if mask in groups}


class Circuit(AllDistinct):
    """Each cell is the successor of its position, and they form one cycle."""

    name = "circuit"

    def propagate(self, run: Run) -> None:
        cells, count = self.cells, len(self.cells)
        successors = [
            sum(1 << value - 1 for value in values(cell.domain)) for cell in cells
        ]
        everywhere = (1 << count) - 1
        if any(mask != everywhere for mask in transitive_closure(successors)):
            raise Inconsistent
        if any(cell.low != cell.high for cell in cells):
            self._keep_paths_open(run)
        if self.queued_in is None:  # else the known values are still to be removed
            super().propagate(run)

    def _keep_paths_open(self, run: Run) -> None:
        """A known path that misses a node must not be closed into a cycle."""
        cells = self.cells
        following = {n: c.low for n, c in enumerate(cells, 1) if c.low == c.high}
        for start in following.keys() - following.values():
            node, length = start, 1
            while node in following:
                node, length = following[node], length + 1
            if length < len(cells):
                run.remove(cells[node - 1], start)


class Cardinality(Propagator):
    """The cells are the items, and then how many of them equal each key."""

    wakes = ON_DOMAIN
    is_slow = True

    def __init__(self, cells: list[Cell], keys: list[int], by_matching: bool) -> None:
        super().__init__(cells)
        self.keys, self.by_matching = keys, by_matching

    def _parts(self) -> tuple[list[Cell], list[Cell]]:
        split = len(self.cells) - len(self.keys)
        return self.cells[:split], self.cells[split:]

    def propagate(self, run: Run) -> None:
        items, counts = self._parts()
        for key, count in zip(self.keys, counts, strict=True):
            able = [cell for cell in items if contains(cell.domain, key)]
            unsure = [cell for cell in able if cell.low != cell.high]
            run.narrow(count, len(able) - len(unsure), len(able))
            if count.low == len(able):
                for cell in unsure:
                    run.fix(cell, key)
            elif count.high == len(able) - len(unsure):
                for cell in unsure:
                    run.remove(cell, key)
        room_above = len(items) - sum(count.low for count in counts)
        room_below = sum(count.high for count in counts) - len(items)
        for count in dict.fromkeys(counts):
            run.narrow(count, count.high - room_below, count.low + room_above)
        if self.queued_in is not None:
            return
        if all(cell.low == cell.high for cell in items):
            run.retire(self)
        elif self.by_matching:
            poll()
            self._remove_unmatchable(run, items, counts)

    def _remove_unmatchable(
        self, run: Run, items: list[Cell], counts: list[Cell]
    ) -> None:
        numbers = {key: number for number, key in enumerate(self.keys)}
        options = [sum(1 << numbers[key] for key in values(c.domain)) for c in items]
        least = [count.low for count in counts]
        matching = Matching(options, least)
        if matching.extend() > len(items) - sum(least):
            raise Inconsistent
        matching.allow([count.high for count in counts])
        if matching.extend():
            raise Inconsistent
        # One item's move to another key must be balanced by a chain of moves back, or
        # pass through `slack`: in by a key with room, out by a key with items to spare.
        slack = len(counts)
        moves = [(matching.spare >> key & 1) << slack for key in range(slack)] + [0]
        for key, holders in enumerate(matching.holders):
            for item in holders:
                moves[key] |= options[item]
            if len(holders) > least[key]:
                moves[slack] |= 1 << key
        reach = transitive_closure(moves)
        for cell, mask, chosen in zip(items, options, matching.choice, strict=True):
            for key in members(mask):
                if not reach[key] >> chosen & 1:
                    run.remove(cell, self.keys[key])

    def goal(self) -> Term:
        items, counts = self._parts()
        pairs = [["-", key, c.term] for key, c in zip(self.keys, counts, strict=True)]
        terms = [cell.term for cell in items]
        return ["global_cardinality", make_list(terms), make_list(pairs)]
