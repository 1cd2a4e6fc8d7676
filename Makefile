# Meson builds the plugin. These targets are short ways to it and to the scripts.

# Executables built like this share the plugin's compiled bindings.
GO_ENV = GOFLAGS="-buildmode=pie -buildvcs=false -tags=$$(cat build/go-tags)"

.PHONY: all demo test lint bench install clean

all:
	@scripts/install-packages build
	@test -e build/build.ninja || meson setup build
	@meson compile -C build

demo:
	@scripts/install-packages demo
	@$(MAKE) --no-print-directory all
	@scripts/demo "$$VIDEO"

test:
	@scripts/install-packages test
	@$(MAKE) --no-print-directory all
	$(GO_ENV) go test -timeout 20m ./...

lint: all
	$(GO_ENV) scripts/lint

bench: all
	$(GO_ENV) go test -p 1 -run '^$$' -bench . ./...

install: all
	meson install -C build

clean:
	rm -rf build
