version: "2"
run:
  build-tags: [peers]
linters:
  default: none
  enable: [errcheck, govet, ineffassign, staticcheck, unused, unconvert, errorlint, revive]
  settings:
    revive:
      rules:
        - name: exported
        - name: package-comments
    staticcheck:
      dot-import-whitelist:
        - github.com/mmcloughlin/avo/build
        - github.com/mmcloughlin/avo/operand
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
