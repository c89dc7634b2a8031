# Every target sets up what it needs in .venv. You need only Python 3.11+ and a C++17 compiler.
# CONTRIBUTING.md says what each target does.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
KERNEL := $(shell find core/kernel -name '*.[ch]pp' -o -name CMakeLists.txt)
PIP := -m pip install -q --disable-pip-version-check
SITE := -c 'import sysconfig; print(sysconfig.get_path("platlib"))'
# Settings for the test builds. -O1, with many files compiled as one, is several times faster.
QUICK := -Ccmake.build-type=None -Ccmake.define.CMAKE_CXX_FLAGS=-O1 \
	-Ccmake.define.CMAKE_UNITY_BUILD=ON -Ccmake.define.CMAKE_UNITY_BUILD_BATCH_SIZE=12

.PHONY: install demo test lint package checked sanitize bench clean

install: $(VENV)/installed

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml $(KERNEL) | $(BIN)/python
	@echo "Building dynbaker in $(VENV); this takes a minute or two."
	@$(BIN)/python $(PIP) -e .
	@touch $@

# Installs the packages of one extra of pyproject.toml by name.
# Installing '.[extra]' would compile the kernel again.
REQUIREMENTS := import sys, tomllib; project = tomllib.load(sys.stdin.buffer)["project"]; \
	print(*project["dependencies"], *project["optional-dependencies"][sys.argv[1]], sep="\n")
$(VENV)/extra-%: pyproject.toml | $(BIN)/python
	@$(BIN)/python -c '$(REQUIREMENTS)' $* < $< > $@.txt
	$(BIN)/python $(PIP) -r $@.txt
	@touch $@

demo: install
	$(BIN)/dynbaker run traces/demo.graph.txt traces/demo.trace.txt \
		--eps 0.2 --every 500

test: $(VENV)/extra-test install
	$(BIN)/python -m pytest -q -n auto

lint: $(VENV)/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/clang-format --dry-run --Werror $(filter %pp,$(KERNEL))

# Builds the sdist, a wheel from it with warnings as errors, and tries the wheel outside the checkout.
package: $(VENV)/extra-lint
	rm -rf dist
	$(BIN)/python -m build -Ccmake.define.DYNBAKER_STRICT=ON >/dev/null
	set -e; away=$$(mktemp -d); trap 'rm -rf "$$away"' EXIT; \
	$(PYTHON) -m venv "$$away/env"; "$$away/env/bin/python" $(PIP) dist/*.whl; \
	cp -r traces "$$away"; cd "$$away"; env/bin/dynbaker check traces

# Installs another build of the kernel, made with the settings $(1), in an environment build/TARGET
# that borrows all other packages from .venv. $(2) sets the variables that it needs to run.
define other_build
	rm -rf build/$@
	$(PYTHON) -m venv --without-pip build/$@
	PIP_PYTHON=build/$@/bin/python $(BIN)/python $(PIP) --no-deps . $(1)
	$(BIN)/python $(SITE) > "$$(build/$@/bin/python $(SITE))/borrowed.pth"
	$(2) build/$@/bin/python -c 'from dynbaker._kernel import CHECKED; assert CHECKED'
endef

checked: $(VENV)/extra-test
	$(call other_build,$(QUICK) -Ccmake.define.DYNBAKER_CHECKED=ON -Ccmake.define.DYNBAKER_STRICT=ON)
	DYNBAKER_SEEDS=$${DYNBAKER_SEEDS:-3} \
	build/$@/bin/python -m pytest -q -n auto tests/certified/test_state_machine.py

# Python itself is not instrumented, so the sanitizer's runtime is preloaded. Needs GCC on Linux.
SANITIZER = ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)"
sanitize: $(VENV)/extra-test
	$(call other_build,$(QUICK) -Ccmake.define.DYNBAKER_SANITIZE=ON -Cinstall.strip=false,$(SANITIZER))
	$(SANITIZER) build/$@/bin/python -m pytest -q -n auto --capture=sys \
		tests/structures tests/certified tests/paper tests/engine

# For example: make bench ARGS='quality --data ~/graphs'
bench: $(VENV)/extra-bench install
	$(BIN)/python -m benchmarks $(ARGS)

clean:
	rm -rf $(VENV) build dist
