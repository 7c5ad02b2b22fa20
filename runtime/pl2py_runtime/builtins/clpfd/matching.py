"""Bipartite matching and reachability, on sets of small numbers held as bit masks."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def transitive_closure(successors: list[int]) -> list[int]:
    """What each node reaches in one step or more."""
    reach = successors
    for node in range(len(reach)):
        bit, onward = 1 << node, reach[node]
        if onward & ~bit:
            reach = [mask | onward if mask & bit else mask for mask in reach]
    return reach


class Matching:
    """Gives items one of their `options` each, up to a capacity for every option."""

    def __init__(self, options: list[int], capacities: list[int]) -> None:
        self.options = options
        self.choice = [-1] * len(options)
        self.holders: list[list[int]] = [[] for _ in capacities]
        self.allow(capacities)

    def allow(self, capacities: list[int]) -> None:
        self.capacities = capacities
        self.spare = 0  # the options that have room left
        for option, capacity in enumerate(capacities):
            if len(self.holders[option]) < capacity:
                self.spare |= 1 << option

    def extend(self) -> int:
        """Place as many more items as can be. Returns how many are left without."""
        unplaced = [item for item, option in enumerate(self.choice) if option < 0]
        return sum(not self._place(item) for item in unplaced)

    def _place(self, start: int) -> bool:
        """Search breadth first for a chain of moves that makes room."""
        wanted_by: dict[int, int] = {}
        seen, queue = 0, [start]
        for item in queue:
            if free := self.options[item] & self.spare:
                option = free.bit_length() - 1
                if len(self.holders[option]) + 1 == self.capacities[option]:
                    self.spare ^= 1 << option
                while True:
                    left, self.choice[item] = self.choice[item], option
                    self.holders[option].append(item)
                    if left < 0:
                        return True
                    self.holders[left].remove(item)
                    item, option = wanted_by[left], left
            for option in members(self.options[item] & ~seen):
                wanted_by[option] = item
                queue += self.holders[option]
            seen |= self.options[item]
        return False
