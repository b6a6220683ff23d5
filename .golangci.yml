version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - funlen
    - gocognit
    - gocritic
    - lll
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    funlen:
      lines: 80
      statements: 60
    gocognit:
      min-complexity: 30
    lll:
      line-length: 120
  exclusions:
    presets:
      - std-error-handling
    rules:
      # A struct tag cannot be broken over lines.
      - linters: [lll]
        source: '`yaml:"'
      # A table of cases is long without being hard to follow.
      - linters: [funlen]
        path: _test\.go
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
