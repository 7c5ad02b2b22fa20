"""A query whose answers come as proofs."""

from __future__ import annotations

from .proofs import Proof, make_proof
from .proving import Prover
from .solutions import Solutions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MOST_DRAWN = 10  # a query may have no last answer


class Explanations(Solutions[Proof]):
    """What `Solutions.explain` gives. `str()` draws the next proofs, and takes none."""

    __slots__ = ("_prover", "_ahead")

    def __init__(self, query: Solutions[Any]) -> None:
        self._prover, self._ahead = Prover(), list[Proof]()
        super().__init__(
            query._program,
            query._view,
            query._module,
            query._goal,
            self._prover.start(query._goal, query._module),
            query._unknowns,
            query._given,
            query._names,
        )
        self._seconds, self._detailed = query._seconds, query._detailed
        query.close()

    def __str__(self) -> str:
        while len(self._ahead) <= _MOST_DRAWN and super()._find():
            self._ahead.append(self._prove())
        drawings = [str(proof) for proof in self._ahead[:_MOST_DRAWN]]
        if len(self._ahead) > _MOST_DRAWN:
            drawings.append("... and more answers")
        return "\n\n".join(drawings) or f"{self._describe()} has no answer"

    def close(self) -> None:
        super().close()
        self._ahead.clear()

    def _find(self) -> bool:
        return bool(self._ahead) or super()._find()

    def _take(self) -> Proof:
        return self._ahead.pop(0) if self._ahead else self._prove()

    def _prove(self) -> Proof:
        names = dict(zip(self._names or (), self._unknowns, strict=False))
        rows = self._prover.rows
        proof = make_proof(self._program, self._goal, rows, names, self._given)
        proof.answer = super()._take()
        return proof
