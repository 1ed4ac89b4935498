# What leaves the checkout: the installed C library, the Octave package and the MATLAB archive.
# Included by the Makefile.

PREFIX ?= /usr/local
INCLUDEDIR ?= $(PREFIX)/include
LIBDIR ?= $(PREFIX)/lib
OBJCOPY ?= objcopy

NAME := decimated_homotopy
STATIC := lib$(NAME).a
SYSTEM_LIBRARIES := build/lib/system_libraries
# The number in the soname. Releases only add to the interface, so it does not follow the version.
ABI := 0

.PHONY: install uninstall octave-package matlab-package

ifeq ($(shell uname -s),Darwin)
SHARED := lib$(NAME).$(VERSION).dylib
SONAME := lib$(NAME).$(ABI).dylib
LINK_NAME := lib$(NAME).dylib
LOADED_AS := @rpath/$(SONAME)
# So a program must say where that is. CMake sees to it, and pkg-config has to be told.
RUN_PATH := -Wl,-rpath,"$${libdir}"
MEX_FLAGS := -Wl,-dead_strip -Wl,-exported_symbol,_mexFunction

build/lib/$(STATIC): $(LIBRARY)
	@mkdir -p $(@D)
	cp $< $@

build/lib/$(SHARED): $(LIBRARY)
	@mkdir -p $(@D)
	cp $(RELEASE)/$(LINK_NAME) $@
	install_name_tool -id $(LOADED_AS) $@
else
SHARED := lib$(NAME).so.$(VERSION)
SONAME := lib$(NAME).so.$(ABI)
LINK_NAME := lib$(NAME).so
LOADED_AS := $(SONAME)
MEX_FLAGS := -Wl,--exclude-libs,ALL -Wl,--gc-sections

# Cargo's archive lays open all of Rust's runtime, which can clash with another Rust library's. This object has only
# the code that the C API reaches, and no global name outside it.
build/lib/$(NAME).o: $(LIBRARY) $(HEADER)
	@mkdir -p $(@D)
	$(LD) --relocatable --gc-sections --force-group-allocation --strip-debug \
	    $$(scripts/abi.sh functions $(HEADER) | sed 's/^/--require-defined=/') $< -o $@
	$(OBJCOPY) --wildcard --keep-global-symbol='dh_*' --remove-section='.llvm*' --strip-unneeded $@

build/lib/$(STATIC): build/lib/$(NAME).o
	$(AR) crs $@ $<

# Linked here, because a soname on cargo's own library would stop programs from running against target/release.
build/lib/$(SHARED): build/lib/$(NAME).o $(SYSTEM_LIBRARIES)
	$(CC) -shared -Wl,-soname,$(SONAME) -Wl,-z,defs,-z,relro,-z,now -Wl,--as-needed $(LDFLAGS) \
	    $< $$(cat $(SYSTEM_LIBRARIES)) -o $@
endif

INSTALLABLE := build/lib/$(STATIC) build/lib/$(SHARED) $(SYSTEM_LIBRARIES)

# The compiler adds the C runtime itself, in the form that the link calls for.
$(SYSTEM_LIBRARIES): $(LIBRARY)
	@mkdir -p $(@D)
	cargo rustc --quiet --color never --manifest-path packaging/system_libraries/Cargo.toml --target-dir $(@D)/probe \
	    -- --print native-static-libs 2>&1 | sed -n 's/.*native-static-libs://p' | \
	    tr ' ' '\n' | grep -vxE '(-l(c|gcc_s|System))?' | xargs >$@
	@grep -q . $@ || { echo 'cargo named no system libraries' >&2; exit 1; }

FILL := sed -e 's|@VERSION@|$(VERSION)|' -e 's|@PREFIX@|$(PREFIX)|' -e 's|@STATIC@|$(STATIC)|' \
    -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@SHARED@|$(SHARED)|' \
    -e 's|@LOADED_AS@|$(LOADED_AS)|' -e 's|@LINK_NAME@|$(LINK_NAME)|' -e 's|@RUN_PATH@|$(RUN_PATH)|' \
    -e 's|@MEX_FLAGS@|$(MEX_FLAGS)|' -e "s|@SYSTEM_LIBRARIES@|$$(cat $(SYSTEM_LIBRARIES))|"

TO_INCLUDE := $(DESTDIR)$(INCLUDEDIR)
TO_LIB := $(DESTDIR)$(LIBDIR)
TO_CMAKE := $(TO_LIB)/cmake/$(NAME)

install: $(INSTALLABLE)
	umask 022; mkdir -p '$(TO_INCLUDE)' '$(TO_LIB)/pkgconfig' '$(TO_CMAKE)'
	install -m 644 $(HEADER) '$(TO_INCLUDE)'
	install -m 644 build/lib/$(STATIC) '$(TO_LIB)'
	install -m 755 build/lib/$(SHARED) '$(TO_LIB)'
	ln -sf $(SHARED) '$(TO_LIB)/$(SONAME)'
	ln -sf $(SONAME) '$(TO_LIB)/$(LINK_NAME)'
	@umask 022; $(FILL) -e 's|dir=$(PREFIX)/|dir=$${prefix}/|' packaging/$(NAME).pc.in >'$(TO_LIB)/pkgconfig/$(NAME).pc'
	@umask 022; $(FILL) packaging/config.cmake.in >'$(TO_CMAKE)/$(NAME)-config.cmake'
	@umask 022; $(FILL) packaging/config-version.cmake.in >'$(TO_CMAKE)/$(NAME)-config-version.cmake'

uninstall:
	rm -f '$(TO_INCLUDE)/$(NAME).h' '$(TO_LIB)/pkgconfig/$(NAME).pc' \
	    $(foreach file,$(STATIC) $(SHARED) $(SONAME) $(LINK_NAME),'$(TO_LIB)/$(file)')
	rm -rf '$(TO_CMAKE)'

PACKAGE := decimated-homotopy-$(VERSION)
PACKED := build/$(PACKAGE)

# The library travels compiled, so installing takes neither Rust nor a network. The gateway travels as source,
# because a MEX file serves one version of Octave.
octave-package: build/lib/$(STATIC) $(SYSTEM_LIBRARIES)
	rm -rf $(PACKED)
	mkdir -p dist $(PACKED)/src $(PACKED)/doc
	cp -R matlab $(PACKED)/inst
	mv $(PACKED)/inst/gateway/* $(PACKED)/src
	rm -r $(PACKED)/inst/gateway $(PACKED)/inst/dh_build.m
	find $(PACKED)/inst -name '*.mex*' -delete
	cp $(HEADER) build/lib/$(STATIC) $(PACKED)/src
	cp LICENSE $(PACKED)/COPYING
	cp -R docs/. $(PACKED)/doc
	cargo tree --edges normal,no-proc-macro --prefix none --format '{p}: {l}' | grep -v '(.*[/*].*)' | sort -u \
	    >$(PACKED)/doc/linked-crates.txt
	@$(FILL) packaging/octave/Makefile.in >$(PACKED)/src/Makefile
	@$(FILL) -e "s|@DATE@|$$(date -u +%Y-%m-%d)|" packaging/octave/DESCRIPTION.in >$(PACKED)/DESCRIPTION
	tar -czf dist/$(PACKAGE)-$$(uname -sm | tr 'A-Z ' 'a-z-').tar.gz -C build $(PACKAGE)

# The archive serves the program that builds it: MATLAB if that is on the PATH, otherwise Octave.
MATLAB ?= $(shell command -v matlab)
MAKE_ARCHIVE := "addpath(fullfile(pwd, 'packaging')); disp(make_matlab_archive())"

matlab-package:
ifeq ($(MATLAB),)
	@scripts/need.sh octave octave-dev zip
	octave-cli --quiet --norc --no-history --eval $(MAKE_ARCHIVE)
else
	'$(MATLAB)' -batch $(MAKE_ARCHIVE)
endif
