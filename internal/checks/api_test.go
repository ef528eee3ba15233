package checks

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "record additions to the API")

func TestAPIIsRecorded(t *testing.T) {
	checkRecord(t, "rational", "testdata/api.txt")
	checkRecord(t, "rational/bigint", "testdata/api_bigint.txt")
}

// checkRecord compares the API of a package of the module with that in a file.
func checkRecord(t *testing.T, path, record string) {
	pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(strings.TrimSpace(goList(t, "-export", "-f", "{{.Export}}", path)))
	}).Import(module + path)
	if err != nil {
		t.Fatal(err)
	}
	var facts []string
	describe := func(owner string, o types.Object) {
		if !o.Exported() {
			return
		}
		kind := o.Type()
		switch o := o.(type) {
		case *types.Const:
			owner += "const "
			defer func() { facts[len(facts)-1] += " = " + o.Val().String() }()
		case *types.Func:
			kind = unnamed(o.Signature())
		}
		facts = append(facts, owner+o.Name()+" "+types.TypeString(kind, types.RelativeTo(pkg)))
	}
	for _, name := range pkg.Scope().Names() {
		o := pkg.Scope().Lookup(name)
		describe("", o)
		if _, isType := o.(*types.TypeName); !isType || !o.Exported() {
			continue
		}
		for method := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
			describe(name+".", method.Obj())
		}
		if s, ok := o.Type().Underlying().(*types.Struct); ok {
			for field := range s.Fields() {
				describe(name+".", field)
			}
		}
		facts = append(facts, fmt.Sprintf("%s comparable %v", name, types.Comparable(o.Type())))
	}
	for _, fact := range facts {
		if strings.Contains(fact, "/internal/") {
			t.Errorf("a caller cannot name the type in %s", fact)
		}
	}
	facts = slices.DeleteFunc(facts, func(fact string) bool { return strings.HasSuffix(fact, "comparable false") })
	if err := Recorded(record, facts, *update); err != nil {
		t.Error(err)
	}
}

// unnamed drops the names of parameters and results, which may change freely.
func unnamed(s *types.Signature) *types.Signature {
	strip := func(tuple *types.Tuple) *types.Tuple {
		var vars []*types.Var
		for v := range tuple.Variables() {
			vars = append(vars, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(vars...)
	}
	return types.NewSignatureType(nil, nil, nil, strip(s.Params()), strip(s.Results()), s.Variadic())
}

func TestRecordedRefusesALoss(t *testing.T) {
	file := t.TempDir() + "/record.txt"
	if err := os.WriteFile(file, []byte("a\nb\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if Recorded(file, []string{"a"}, true) == nil || Recorded(file, []string{"a", "b", "c"}, false) == nil || Recorded(file, []string{"b", "a"}, false) != nil {
		t.Error("a loss or an addition went unnoticed")
	}
}
