"""lex: only the first pair that is not yet equal can lose values (Frisch et al., 2002)."""

import cython
from cython.cimports.acsolve.solver.propagators.terms import at_least, at_most, greatest, is_fixed, least

from acsolve.solver.model.global_constraints import Lex

from .base import Propagator
from .terms import Terms


class LexPropagator(Propagator):
    def __init__(self, terms: Terms, index: int, lex: Lex) -> None:
        super().__init__(terms.problem, index)
        pairs = [pair for pair in zip(lex.left, lex.right, strict=True) if pair[0] != pair[1]]
        self.left = terms.many([pair[0] for pair in pairs])
        self.right = terms.many([pair[1] for pair in pairs])
        self.count, self.strict = len(pairs), lex.strict

    def propagate(self) -> bool:
        self.meter.other_work += self.count
        for k in range(self.count):
            left, right = self.left[k], self.right[k]
            if is_fixed(left) and is_fixed(right) and least(left) == least(right):
                continue
            gap: cython.int = not self.can_follow(k + 1)
            if not (at_most(left, greatest(right) - gap) and at_least(right, least(left) + gap)):
                return False
            return greatest(left) >= least(right) or self.retire()
        return not self.strict

    def can_follow(self, start: cython.int) -> bool:
        """Whether the lists can be in order if they are equal before `start`."""
        for k in range(start, self.count):
            if least(self.left[k]) != greatest(self.right[k]):
                return least(self.left[k]) < greatest(self.right[k])
        return not self.strict


def build(terms: Terms, index: int, lex: Lex) -> list[Propagator]:
    return [LexPropagator(terms, index, lex)]
