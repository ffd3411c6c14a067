"""SAC-1 (residues paper, section 5): try each value, and start over until a pass removes nothing."""

from cython.cimports.acsolve.solver.state.domains import next_value
from cython.cimports.acsolve.solver.state.meter import must_stop

from .engine import Engine


class Sac1:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.sac_checks = 0

    def enforce(self) -> bool:
        """The engine is consistent and has no decision in force."""
        tracer = self.engine.tracer
        if tracer is None:
            return self.passes()
        tracer.decision_word = "probe"
        is_consistent = self.passes()
        tracer.decision_word = "decision"
        return is_consistent

    def passes(self) -> bool:
        engine, domains, meter = self.engine, self.engine.domains, self.engine.meter
        mark = -1
        while mark != domains.top:
            mark = domains.top
            for x in range(domains.count):
                a = next_value(domains, x, 0)
                while a >= 0:
                    self.sac_checks += 1
                    meter.other_work += 64
                    if engine.try_(x, a):
                        engine.backjump(0)
                    elif meter.stopped or not engine.add_infer(x, a):
                        return False
                    if must_stop(meter):
                        return False
                    a = next_value(domains, x, a + 1)
        return True
