GO        ?= go
VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
LINTER    ?= $(or $(shell command -v golangci-lint),$(shell $(GO) env GOPATH)/bin/golangci-lint)

export CGO_ENABLED = 0
LDFLAGS = -s -w -X github.com/thermofit/thermofit/internal/version.stamp=$(VERSION)

.PHONY: build run test studies install lint bench generate dist clean

build:
	$(GO) build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/fit

run: build
	bin/fit run

# Vetting every dependency would slow down a first run; .ci/run vets the project.
test:
	$(GO) test -vet=off ./...

# The tests again, with their long studies and the slow examples.
studies:
	THERMOFIT_FULL=1 $(GO) test -vet=off -timeout 60m ./...

# Installs into GOBIN, or into PREFIX/bin if PREFIX is given.
install:
	$(if $(PREFIX),GOBIN='$(abspath $(PREFIX))/bin') $(GO) install -ldflags '$(LDFLAGS)' ./cmd/fit

lint:
	$(LINTER) run --allow-parallel-runners ./...

bench:
	$(GO) run ./tools/benchtable

generate:
	$(GO) generate ./...

dist:
	$(GO) run ./tools/dist -version '$(or $(VERSION),unversioned)' -ldflags '$(LDFLAGS)' $(PLATFORMS)

clean:
	rm -rf bin dist out
