PYTHON ?= python3
SCALE ?= quick
PYTHONS ?= oldest 3.11 3.12 3.13 3.14
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check
# With the usual threshold, the garbage collector takes a quarter of its time.
SPHINX := $(BIN)/python -P -c 'import gc, runpy; gc.set_threshold(200_000); runpy.run_module("sphinx", run_name="__main__")'
PACKAGES := acsolve cli experiments generators parsers solver
SOURCES := $(shell find $(PACKAGES) -name '*.py' -o -name '*.pxd' -o -name '*.h') setup.py
# The report's benchmark takes minutes.
BENCHMARKS := yardstick stores algorithms plugins orders scaling large noise loading sweep $(if $(filter --long,$(ARGS)),report)
# The others test CPMpy's transformations, its file formats and its data sets.
CPMPY_TESTS := builtins constraints expressions globalconstraints model solveAll solverinterface solvers solvers_solhint \
  tools_mus trans_safen variables

.PHONY: build install-core install-libraries install-cpsat run test test-sanitized test-cpmpy test-pythons test-browser lint docs dist tables corpus bench bench-peers bench-jobs bench-learning clean

build: .venv/built

# Side by side, as pip uses only one core.
.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(MAKE) --no-print-directory --jobs 2 install-core install-libraries
	touch $@ .venv/built

# Installing compiles the core too.
install-core:
	$(PIP) --no-compile --no-deps --editable .
	$(BIN)/python -m compileall -q -j 0 $(PACKAGES) .linked/acsolve

# Those of every extra as well. pip would also byte-compile their own tests.
install-libraries:
	$(BIN)/python .ci/requirements.py >.venv/requirements.txt
	$(PIP) --no-compile --requirement .venv/requirements.txt
	-$(BIN)/python -m compileall -qq -x '/tests/|/mypyc?/' .venv/lib

.venv/built: $(SOURCES) | .venv/installed
	@if [ -n "$$(find $(SOURCES) -newer $@ 2>&1)" ]; then \
	  $(BIN)/python setup.py --quiet build_ext --inplace && $(BIN)/python -m compileall -q $(PACKAGES) .linked/acsolve; fi
	touch $@

run: build
	$(BIN)/acsolve sweep configs/multires.yaml

test: build
	$(BIN)/pytest --quiet --numprocesses auto --dist worksteal

# The same tests on a separate build under AddressSanitizer and UndefinedBehaviorSanitizer.
test-sanitized:
	rm -rf build/sanitized
	$(PYTHON) -m venv build/sanitized
	ACSOLVE_SANITIZE=1 build/sanitized/bin/pip install --quiet '.[cluster,cpmpy,dev,tune]'
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	  ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	  build/sanitized/bin/pytest --quiet --numprocesses auto $(ARGS)

# CPMpy's own tests of a solver, from its source distribution. ARGS=--solver=acsolve:lcg names an algorithm.
test-cpmpy: build
	rm -rf build/cpmpy
	$(BIN)/pip download --quiet --disable-pip-version-check --no-deps --no-binary cpmpy --dest build/cpmpy \
	  "cpmpy==$$($(BIN)/python -c 'import cpmpy; print(cpmpy.__version__)')"
	tar --extract --file build/cpmpy/*.tar.gz --directory build/cpmpy --strip-components 1
	cd build/cpmpy/tests && PYTHONPATH="$(CURDIR)/tests/cpmpy_suite" "$(CURDIR)/$(BIN)/pytest" -c /dev/null --rootdir . \
	  -p plugin --quiet -ra --numprocesses auto $(ARGS) $(CPMPY_TESTS:%=test_%.py)

test-pythons:
	@failed=; for name in $(PYTHONS); do echo "== $$name"; .ci/python $$name $(ARGS) || failed="$$failed $$name"; done; \
	  [ -z "$$failed" ] || { echo "Failed:$$failed"; exit 1; }

# The page of a trace. It needs Chromium and chromedriver.
test-browser: build
	$(PIP) selenium
	$(BIN)/pytest --quiet tests/browser

# .linked has the installed shape, acsolve/<package>; setup.py makes it.
lint: build
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	MYPYPATH=.linked $(BIN)/mypy -p acsolve
	cd .linked && PYTHONPATH=../.ci ../$(BIN)/lint-imports --no-cache --no-logo ../.importlinter

docs: build
	$(PIP) --requirement docs/site/requirements.txt
	$(SPHINX) --quiet --fail-on-warning --fresh-env --conf-dir docs/site --doctree-dir build/doctrees . build/site
	@echo "The manual is in build/site/index.html"

# The wheel is made from the sdist, which shows that the sdist is whole. auditwheel needs Linux.
# Python's own link command may hold paths of this machine.
dist:
	rm -rf dist build/packed
	$(PYTHON) -m venv build/packing
	build/packing/bin/pip install --quiet --disable-pip-version-check build auditwheel patchelf
	LDSHARED='$(CC) -shared' build/packing/bin/pyproject-build --outdir build/packed
	PATH="$$PWD/build/packing/bin:$$PATH" auditwheel repair --strip --wheel-dir dist build/packed/*.whl
	cp build/packed/*.tar.gz dist

tables: build
	$(BIN)/acsolve tables --scale $(SCALE) $(ARGS)

table-%: build
	$(BIN)/acsolve tables $* --scale $(SCALE) $(ARGS)

corpus: build
	-$(PIP) --no-deps 'pycsp3==2.6.1'
	$(BIN)/python benchmarks/corpus.py $(ARGS)

bench: build
	@missed=0; for name in $(BENCHMARKS); do $(BIN)/python benchmarks/$$name.py $(ARGS) || missed=1; done; exit $$missed

# CP-SAT gets an environment of its own, so that what it needs changes nothing in ours.
install-cpsat:
	$(PYTHON) -m venv build/peers/cpsat
	build/peers/cpsat/bin/pip install --quiet --disable-pip-version-check 'cpmpy==1.1.1' 'ortools==9.15.*' 'pycsp3==2.6.1'

bench-peers: build install-cpsat
	$(PIP) --no-deps 'pycsp3==2.6.1' 'cosoco==2.6.1'
	$(BIN)/python benchmarks/peers.py $(ARGS) $(FILES)

bench-jobs: build
	$(BIN)/python benchmarks/jobs.py

bench-learning: build install-cpsat
	$(BIN)/python benchmarks/learning.py $(ARGS)

clean:
	rm -rf build dist .linked .venv *.egg-info
	find solver -name '*.so' -delete
