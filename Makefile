RELEASE := $(or $(CARGO_TARGET_DIR),target)/release
LIBRARY := $(RELEASE)/libdecimated_homotopy.a
HEADER := include/decimated_homotopy.h
GATEWAY := matlab/private/dh_gateway.mex

STRICT := -Iinclude -Wall -Wextra -Wpedantic -Werror
CFLAGS ?= -O2
CXXFLAGS ?= -O2
LDLIBS := -lm -ldl -pthread

.PHONY: library demo test lint octave header bench clean FORCE

library: $(LIBRARY)

demo: build/c_examples/close_pair
	@$<

test:
	@scripts/test.sh

lint:
	@scripts/lint.sh

octave: $(GATEWAY)

header:
	UPDATE_HEADER=1 cargo test --test header

bench:
	cargo bench

clean:
	cargo clean
	rm -rf build
	find matlab -name 'dh_gateway.mex*' -delete

# Cargo knows when the library is stale, and leaves it untouched when it is not.
$(LIBRARY): FORCE
	@cargo build --release --lib $(if $(findstring s,$(firstword -$(MAKEFLAGS))),--quiet)

$(GATEWAY): $(LIBRARY) $(HEADER) $(wildcard matlab/dh_build.m matlab/gateway/* matlab/phclab/*.m)
	@scripts/need.sh octave octave-dev
	octave-cli --quiet --norc --no-history --path matlab --eval dh_build

build/%: %.c $(LIBRARY) $(HEADER) $(wildcard tests/c/*.h)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(STRICT) $(CFLAGS) $(LDFLAGS) $< $(LIBRARY) $(LDLIBS) -o $@

build/%: %.cpp $(LIBRARY) $(HEADER)
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(STRICT) $(CXXFLAGS) $(LDFLAGS) $< $(LIBRARY) $(LDLIBS) -o $@
