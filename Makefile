# Every target sets up what it needs. `make` lists them.

PYTHON ?= python3
VENV ?= .venv
# OCR-D's specification has an image named after its project.
DOCKER_TAG ?= ocrd_profiler
# Optional dependency groups for the image, joined by commas.
DOCKER_EXTRAS ?=
# The base for check-image: an image's name, or stand-in. Empty means ocrd/core, or the stand-in if that can't be pulled.
IMAGE_BASE ?=
# A package index with the CPU build of PyTorch, where pip would otherwise take the far larger CUDA build.
TORCH_INDEX ?= $(PIP_EXTRA_INDEX_URL)
# Passed on to the target's script or to pytest, as in `make bench ARGS="--repeats 3"`.
ARGS ?=
# The data folder, which docs/training.md describes. Empty means build/data, or ../shared until that is made.
DATA ?=
export DATA

BIN := $(abspath $(VENV))/bin
RUN := PATH="$(BIN):$$PATH"
DIST_TOOLS := $(abspath $(VENV))/dist-tools
MONGODB := $(abspath $(VENV))/mongodb
PACKAGES := PYTHON="$(PYTHON)" bash .ci/packages
BUILD_INPUTS := pyproject.toml setup.py $(wildcard $(addprefix ocrd_profiler/kernel/*.,cpp h hpp))

.PHONY: help demo demo-scans test test-fast lint dist check-install check-image test-server test-cis fuzz figures accuracy accuracy-shipped accuracy-witnesses harm bench bench-batch bench-imports bench-scans start-gain data packs fit context reader sample practice docker clean

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 20

$(VENV)/.product: $(BUILD_INPUTS)
	$(PACKAGES) build
	test -x "$(BIN)/python" || $(PYTHON) -m venv "$(VENV)"
	"$(BIN)/python" -m pip install --quiet --editable .
	touch $@

# One stamp for each of pyproject.toml's optional dependency groups. The name finds the install above,
# where a path would compile the kernel again.
$(VENV)/.extra-%: $(VENV)/.product constraints.txt
	"$(BIN)/python" -m pip install --quiet --constraint constraints.txt \
		$(foreach index,$(TORCH_INDEX),--extra-index-url "$(index)") "ocrd_profiler[$*]"
	touch $@

$(DIST_TOOLS)/.installed: pyproject.toml
	$(PACKAGES) build
	$(PYTHON) -m venv "$(DIST_TOOLS)"
	"$(DIST_TOOLS)/bin/python" -m pip install --quiet "pip>=25.1"
	"$(DIST_TOOLS)/bin/python" -m pip install --quiet --group dist
	touch $@

node_modules/.installed: package.json package-lock.json
	$(PACKAGES) node
	npm ci --no-audit --no-fund --ignore-scripts
	touch $@

define profile-sample
rm -rf build/$@ && mkdir -p build && cp -R tests/sample build/$@
cd build/$@ && $(RUN) ocrd-profiler -I OCR,GT -O PROFILED $(1)
@echo "Open build/$@/PROFILED/report.html in a browser."
endef

demo: $(VENV)/.product ## Profile the sample workspace, with its scans, in build/demo
	$(call profile-sample)

demo-scans: $(VENV)/.extra-scans ## The same in build/demo-scans, with the reader adapted to the book; installs PyTorch
	$(call profile-sample,-P read_scans true)

test: lint ## Run the checks and the tests
	$(PACKAGES) test
	$(RUN) python -m pytest -n auto --dist loadfile $(ARGS)

test-fast: $(VENV)/.extra-test ## Run the tests that are not marked as slow, without the checks
	$(PACKAGES) test
	$(RUN) python -m pytest -n auto --dist loadfile -m "not slow and not server" $(ARGS)

lint: $(VENV)/.extra-test $(VENV)/.extra-fuzz node_modules/.installed ## Run ruff, mypy, ESLint, tsc and clang-tidy
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) bash .ci/lint

dist: $(DIST_TOOLS)/.installed ## Build the sdist and a manylinux wheel in dist
	PATH="$(DIST_TOOLS)/bin:$$PATH" bash .ci/dist

check-install: $(DIST_TOOLS)/.installed ## Install from that wheel with no compiler, then from git, and run the sample
	PATH="$(DIST_TOOLS)/bin:$$PATH" python -m checks.install

check-image: ## Build the image with buildah, as root, and run the sample in it
	$(PACKAGES) image
	$(PYTHON) -m checks.image $(IMAGE_BASE)

test-server: $(VENV)/.extra-test ## Run workflows on OCR-D's processing server, with RabbitMQ, MongoDB and two workers
	$(PACKAGES) server "$(MONGODB)"
	PATH="$(BIN):$$PATH:$(MONGODB)/bin" python -m pytest -m server tests/processor $(ARGS)

test-cis: $(VENV)/.product ## Run the real ocrd-cis-postcorrect against profile-ocr-cis
	$(PACKAGES) java
	$(RUN) python -m checks.cis $(ARGS)

fuzz: $(VENV)/.extra-fuzz ## Fuzz the readers and the kernel under the sanitizers
	$(RUN) python -m checks.fuzz $(ARGS)

figures: $(VENV)/.extra-fit ## Measure everything anew and write docs/figures.md
	$(PACKAGES) tesseract
	$(RUN) python -m benchmarks.figures $(ARGS)

accuracy: $(VENV)/.extra-fit ## Score the corpus, each book held out
	$(RUN) python -m benchmarks.accuracy $(ARGS)

accuracy-shipped: $(VENV)/.extra-fit ## Score sets with the weights and the reader that ship; fits nothing
	$(RUN) python -m benchmarks.accuracy_shipped $(ARGS)

accuracy-witnesses: $(VENV)/.extra-fit ## Score the corpus with a second OCR, and with the scans
	$(PACKAGES) tesseract
	$(RUN) python -m benchmarks.witnesses $(ARGS)

harm: $(VENV)/.extra-fit ## Count the right text that is spoilt, also beside damaged scans
	$(PACKAGES) tesseract
	$(RUN) python -m benchmarks.harm $(ARGS)

bench: $(VENV)/.extra-practice ## Measure time and memory against ocrd-dummy
	$(RUN) python -m benchmarks.speed $(ARGS)

bench-batch: $(VENV)/.extra-practice ## Time `profile-ocr batch` against one ocrd-dummy for each book
	$(RUN) python -m benchmarks.batch $(ARGS)

bench-imports: $(VENV)/.extra-practice ## Measure the errors, size, time and memory of importing PDF and FineReader XML
	$(PACKAGES) tesseract
	$(RUN) python -m benchmarks.imports $(ARGS)

bench-scans: $(VENV)/.extra-practice $(VENV)/.extra-scans ## Measure the cost of reading scans against Tesseract
	$(PACKAGES) tesseract
	$(RUN) python -m benchmarks.scans $(ARGS)

start-gain: $(VENV)/.extra-practice ## Score a few pages with and without a start profile
	$(RUN) python -m benchmarks.start_gain $(ARGS)

data: $(VENV)/.extra-practice ## Fetch and convert the public texts and lines into the data folder
	$(PACKAGES) git
	$(RUN) python -m training.data $(ARGS)

packs: $(VENV)/.extra-fit ## Rebuild the built-in packs
	$(RUN) python -m training.packs $(ARGS)
	$(RUN) python -m training.modern_forms $(ARGS)
	$(RUN) python -m training.neighbours

fit: $(VENV)/.extra-fit ## Refit the built-in weights
	$(PACKAGES) tesseract
	$(RUN) python -m training.fit $(ARGS)

context: $(VENV)/.extra-fit ## Retrain the context models
	OPENBLAS_NUM_THREADS=1 $(RUN) python -m training.context $(ARGS)

reader: $(VENV)/.extra-fit ## Retrain the starting reader
	$(PACKAGES) typesetting
	$(RUN) python -m training.reader $(ARGS)

sample: $(VENV)/.extra-practice ## Typeset and recognise tests/sample anew
	$(PACKAGES) typesetting
	$(RUN) python -m training.practice.sample $(ARGS)
	ls tests/sample/IMG/*.png | tesseract - tests/sample -l Fraktur --dpi 200 pdf

practice: $(VENV)/.extra-practice ## Typeset and recognise practice books in build/practice
	$(PACKAGES) typesetting
	$(RUN) python -m training.practice.books $(ARGS)

docker: ## Build the Docker image
	docker build --tag $(DOCKER_TAG) --build-arg VCS_REF="$$(git rev-parse --short HEAD)" \
		--build-arg BUILD_DATE="$$(date -u +%Y-%m-%dT%H:%M:%SZ)" --build-arg EXTRAS="$(DOCKER_EXTRAS)" \
		--build-arg TORCH_INDEX="$(firstword $(TORCH_INDEX))" .

clean: ## Remove the venv and all that was built, with build/data
	rm -rf "$(VENV)" build dist node_modules *.egg-info ocrd_profiler/kernel/*.so
