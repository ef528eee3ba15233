package checks

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// hidesAStep reports whether the header of an if does more than make the value that it
// tests: a declaration that the condition uses, or an assignment to err.
func hidesAStep(s *ast.IfStmt) bool {
	assignment, ok := s.Init.(*ast.AssignStmt)
	if !ok {
		return s.Init != nil
	}
	var tested []string
	for n := range ast.Preorder(s.Cond) {
		if name, ok := n.(*ast.Ident); ok {
			tested = append(tested, name.Name)
		}
	}
	return !slices.ContainsFunc(assignment.Lhs, func(target ast.Expr) bool {
		name, ok := target.(*ast.Ident)
		allowed := ok && (assignment.Tok == token.DEFINE || len(assignment.Lhs) == 1 && name.Name == "err")
		return allowed && slices.Contains(tested, name.Name)
	})
}

func TestNoHeaderHidesAStep(t *testing.T) {
	files := token.NewFileSet()
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for n := range ast.Preorder(file) {
			if s, ok := n.(*ast.IfStmt); ok && hidesAStep(s) {
				t.Errorf("%v: give this step a line of its own", files.Position(s.Pos()))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
