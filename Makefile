VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
RELEASE := $(or $(CARGO_TARGET_DIR),target)/release
LIBRARY := $(RELEASE)/libdecimated_homotopy.a
HEADER := include/decimated_homotopy.h
GATEWAY := matlab/private/dh_gateway.mex
OCTAVE := octave-cli --quiet --norc --no-history --path matlab

STRICT := -Iinclude -Wall -Wextra -Wpedantic -Werror
CFLAGS ?= -O2
CXXFLAGS ?= -O2
LDLIBS := -lm -ldl -pthread

.PHONY: all library demo test lint octave header abi-baseline bench clean FORCE
.DELETE_ON_ERROR:
.DEFAULT_GOAL := all

include packaging/packaging.mk

all: $(INSTALLABLE)

library: $(LIBRARY)

demo: build/c_examples/close_pair
	@$<

# SUITES is `all`, `platforms`, or names from scripts/test.sh. By default the quick ones run.
test:
	@scripts/test.sh $(SUITES)

lint:
	@scripts/lint.sh

octave: $(GATEWAY)

header:
	UPDATE_HEADER=1 cargo test --test header

# At each release: from then on, the tests hold every version to what this one declares, and run its examples.
BASELINE := tests/release/baselines/$(VERSION)

abi-baseline: header
	@[ ! -e $(BASELINE) ] || { echo '$(VERSION) is released: set a new version in Cargo.toml first' >&2; exit 1; }
	mkdir $(BASELINE)
	cp $(HEADER) c_examples/* $(BASELINE)

# The comparisons with phc and harminv run where those are installed.
bench:
	cargo bench --bench '*'
	@for script in $(wildcard benches/*.m); do \
	    command -v octave-cli >/dev/null || { echo "Skipped $$script: it needs Octave"; continue; }; \
	    $(MAKE) --silent octave && $(OCTAVE) --path matlab/phclab --path benches --eval $$(basename $$script .m) || exit; \
	done

clean:
	cargo clean
	rm -rf build dist
	find matlab -name 'dh_gateway.mex*' -delete

# Cargo knows when the library is stale, and leaves it untouched when it is not.
# `sudo make install` seldom finds cargo, and then takes the library as it stands.
$(LIBRARY): $(if $(shell command -v cargo),FORCE)
	@cargo build --release --lib $(if $(findstring s,$(firstword -$(MAKEFLAGS))),--quiet)

$(GATEWAY): $(LIBRARY) $(HEADER) $(wildcard matlab/dh_build.m matlab/gateway/* matlab/phclab/*.m)
	@scripts/need.sh octave octave-dev
	$(OCTAVE) --eval dh_build

build/%: %.c $(LIBRARY) $(HEADER) $(wildcard tests/c/*.h tests/c/*/*.h)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(STRICT) $(CFLAGS) $(LDFLAGS) $< $(LIBRARY) $(LDLIBS) -o $@

build/%: %.cpp $(LIBRARY) $(HEADER)
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(STRICT) $(CXXFLAGS) $(LDFLAGS) $< $(LIBRARY) $(LDLIBS) -o $@
