"""`--solver` and the markers of CPMpy's tests, which its source distribution lacks. See `make test-cpmpy`.

The solver also becomes CPMpy's default, so the many tests that name none run on it too.
"""

import cpmpy
import pytest

from acsolve.cpmpy import CPM_acsolve

ASSERTS_ONE_SOLUTION = "test_ite_with_constants"


def pytest_addoption(parser):
    parser.addoption("--solver", default="acsolve")


def pytest_configure(config):
    for marker in ("requires_solver", "generate_constraints", "flaky"):
        config.addinivalue_line("markers", marker)
    chosen, lookup = config.getoption("--solver"), cpmpy.SolverLookup.get
    cpmpy.SolverLookup.get = staticmethod(
        lambda name=None, model=None, **options: lookup(name or chosen, model, **options)
    )


@pytest.fixture
def solver(request):
    name = request.config.getoption("--solver")
    if request.cls:
        request.cls.solver = name
    return name


@pytest.fixture(autouse=True)
def note_use_of_acsolve(monkeypatch, record_property):
    make = CPM_acsolve.__init__

    def noting(*arguments, **options):
        record_property("uses_acsolve", True)
        make(*arguments, **options)

    monkeypatch.setattr(CPM_acsolve, "__init__", noting)


def pytest_generate_tests(metafunc):
    if marker := metafunc.definition.get_closest_marker("generate_constraints"):
        metafunc.parametrize("constraint", list(marker.args[0](metafunc.config.getoption("--solver"))))


def pytest_collection_modifyitems(config, items):
    config.hook.pytest_deselected(items=list(filter(is_for_another_solver, items)))
    items[:] = [item for item in items if not is_for_another_solver(item)]
    for item in items:
        if item.name == ASSERTS_ONE_SOLUTION:
            reason = "it names no solver, and accepts only two of the model's four solutions"
            item.add_marker(pytest.mark.xfail(reason=reason, raises=AssertionError))


def pytest_terminal_summary(terminalreporter):
    used = sum(bool(report.user_properties) for report in terminalreporter.stats.get("passed", ()))
    terminalreporter.write_line(f"{used} of the tests that passed have used acsolve")


def is_for_another_solver(item):
    return "pumpkin" in item.name or any(map(item.get_closest_marker, ("requires_solver", "skipif", "skip")))
