version: "2"
run:
  tests: true
  timeout: 10m
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - misspell
    - nilerr
    - revive
    - rowserrcheck
    - sqlclosecheck
    - unconvert
    - unparam
    - usetesting
  settings:
    gocognit:
      min-complexity: 30
    errcheck:
      exclude-functions:
        # Messages to a terminal have nowhere else to report a failure.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        # Freeing a matrix cannot fail.
        - (*gocv.io/x/gocv.Mat).Close
  exclusions:
    rules:
      # These find fault with the code that cgo generates, not with ours.
      - path: capture/internal/video/
        linters: [gocritic]
        text: "dupSubExpr|underef"
formatters:
  enable:
    - gofmt
    - goimports
