# `make demo` and `make test` install whatever is missing first. Debian 12 and Go are assumed.

PACKAGES := g++ pkg-config libopencv-dev libavformat-dev libavcodec-dev libswscale-dev \
	libtesseract-dev libleptonica-dev tesseract-ocr-eng ffmpeg
# For the RTSP server, the browser and the database that tests start, and for reading back PDF and XML.
TEST_PACKAGES := python3-gi gir1.2-gst-rtsp-server-1.0 chromium fonts-dejavu-core poppler-utils libxml2-utils postgresql
TSC_VERSION := 5.9.3
TSC := .tools/typescript-$(TSC_VERSION)/node_modules/.bin/tsc
LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)
# What `make test` gives to go test: narrow it with TESTS='-run Name ./package'.
TESTS := ./...
PREFIX := /usr/local
VERSION := $(shell packaging/version.sh)
STAMP := -X main.version=$(VERSION)
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
AS_ROOT := $(if $(SUDO),sudo --preserve-env env PATH="$$PATH")

.PHONY: build packages setup demo test lint lint-js lint-static chaos bench accuracy limits clean
.PHONY: install deb deb-offline dist prove-deb prove-boot prove-install prove-fresh
.NOTPARALLEL:

build: packages
	go build -ldflags '$(STAMP)' -o bin/wagongate ./cmd/wagongate

# npm may have come from outside Debian, so it is looked for by its command.
packages:
	@missing=$$(for package in $(PACKAGES); do \
		dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || echo $$package; \
	done; command -v npm >/dev/null || echo npm ca-certificates); \
	if [ -n "$$missing" ]; then \
		echo Installing $$missing; \
		$(SUDO) apt-get update -qq && \
		$(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $$missing; \
	fi

setup: build
	bin/wagongate setup

demo: setup
	bin/wagongate demo

test chaos bench: PACKAGES += $(TEST_PACKAGES)

# The tag makes gocv count its matrices, for the test that none leaks. Many tests wait on
# cameras, browsers and servers, so one package more than two cores keeps them busy. `make lint` vets.
test: setup
	go test -p 3 -vet=off -timeout 15m -tags matprofile $(TESTS)

lint: packages lint-js lint-static
	go vet -tags matprofile ./...
	$(LINT) run --build-tags matprofile,chaos ./...

# What needs nothing but Go, so that CI can do it while packages install and tests wait.
lint-static: $(LINT)
	CGO_ENABLED=0 go vet -tags chaos ./...
	CGO_ENABLED=0 GOOS=windows go build ./...

lint-js: $(TSC)
	$(TSC) --project tsconfig.json

$(TSC):
	npm install --prefix .tools/typescript-$(TSC_VERSION) --no-save --no-package-lock --no-audit --no-fund typescript@$(TSC_VERSION)

$(LINT):
	GOBIN=$(CURDIR)/.tools go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv .tools/golangci-lint $@

SEED := 1
SETUP := sqlite

# See docs/chaos.md.
chaos: packages
	CGO_ENABLED=0 go build -tags chaos -o bin/wagongate-chaos ./cmd/wagongate
	bin/wagongate-chaos chaos run --seed $(SEED) --setup $(SETUP) $(CHAOS_FLAGS)

bench: setup
	go run ./internal/measure speed
	go run ./internal/measure live
	go run ./internal/measure station
	go test -run '^$$' -bench . -benchmem ./ocr/... ./reconcile/... ./customs/... ./capture/... ./internal/sim/...
	go test -run '^$$' -bench Traffic -benchtime 10x -timeout 1h ./internal/search -trains 160000
	go test -run '^$$' -bench . -timeout 1h ./internal/paper ./internal/reports ./internal/station ./internal/web

accuracy: setup
	go run ./internal/measure accuracy

limits: setup
	go run ./internal/measure limits

install: setup
	packaging/install.sh "$(DESTDIR)$(PREFIX)"

deb deb-offline prove-deb prove-boot: PACKAGES += dpkg-dev
prove-deb prove-boot prove-fresh: PACKAGES += debootstrap iproute2
prove-boot: PACKAGES += qemu-system-x86 e2fsprogs

deb: setup
	packaging/deb.sh $(VERSION)

deb-offline: deb
	packaging/offline.sh $(VERSION)

dist:
	packaging/dist.sh $(VERSION) '$(STAMP)'

prove-deb: deb-offline
	$(AS_ROOT) packaging/prove/deb.sh dist/wagongate-offline

prove-boot: deb-offline
	$(AS_ROOT) packaging/prove/boot.sh dist/wagongate-offline

prove-install: setup dist
	packaging/prove/install.sh

prove-fresh: packages
	$(AS_ROOT) packaging/prove/fresh.sh

clean:
	rm -rf bin dist .tools
