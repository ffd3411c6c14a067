"""The state of one run, which every part of the core shares."""

from copy import copy
from typing import Any

import numpy as np
from cython.cimports.acsolve.solver.state.domains import bits_of, full_domains, words_of
from cython.cimports.acsolve.solver.state.trail import new_trail

from acsolve.solver.model.constraints import Predicate, Table
from acsolve.solver.relations.cache import Relations
from acsolve.solver.state.arena import Arena
from acsolve.solver.state.degrees import Degrees
from acsolve.solver.state.meter import Watch

_DYNAMIC_ORDERS = ("dom/ddeg", "dom/wdeg", "comp")


class Problem:
    def __init__(self, network: Any, settings: dict, watch: Watch) -> None:
        self.network = network
        self.notes: list = []
        self.watch = watch
        self.meter = watch.meter
        self.arena = Arena(watch)
        self.trail = new_trail(self.arena)
        self.domains = full_domains(self.arena, [len(variable.values) for variable in network.variables])
        self.relations = Relations(network, watch, settings["checks"] != "predicate")
        self.scopes = [[variable.index for variable in item.scope] for item in network.constraints]
        dynamic = any([settings[name] in _DYNAMIC_ORDERS for name in settings if name.endswith("_order")])  # noqa: C419
        self.degrees = Degrees(self.arena, len(network.variables), self.scopes, dynamic)
        self.unary: list = []
        self.revisable: list = []
        self.propagated: list = []
        for index, constraint in enumerate(network.constraints):
            if not constraint.scope:
                self.unary.append(index)
            elif type(constraint) not in (Table, Predicate):
                self.propagated.append(index)
            else:
                (self.unary if len(constraint.scope) == 1 else self.revisable).append(index)

    def add_implied(self, constraints: list) -> None:
        """Add global constraints that the network entails, for this run alone, before any propagation."""
        if constraints:
            self.network = copy(self.network)
            self.propagated += range(len(self.scopes), len(self.scopes) + len(constraints))
            self.network.constraints = self.network.constraints + constraints
            self.scopes += [[variable.index for variable in item.scope] for item in constraints]
            self.degrees = Degrees(self.arena, self.domains.count, self.scopes, self.degrees.dynamic)

    def indexes(self, variable: Any) -> Any:
        """The current domain of a variable, as indexes into its values."""
        bits, count = bits_of(self.domains, variable.index), words_of(self.domains, variable.index)
        packed = np.array([bits[i] for i in range(count)], np.uint64)
        return np.flatnonzero(np.unpackbits(packed.view(np.uint8), bitorder="little"))
