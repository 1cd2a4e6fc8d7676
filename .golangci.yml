version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nilerr, revive, unconvert, unparam, usetesting]
  settings:
    gocritic:
      # These misread the code that cgo generates.
      disabled-checks: [dupSubExpr, underef]
  exclusions:
    presets: [std-error-handling]
    rules:
      # avo is a language of its own, made to be imported with a dot.
      - path: asmgen/
        text: dot.imports
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
