package rational_test

import (
	"encoding/json"
	"errors"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"math/big"
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cfx/cfx/rational"
)

// declaredTypes returns the names of the exported types in the package's source.
func declaredTypes(t *testing.T) (names []string) {
	pkg, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		ast.Inspect(file, func(node ast.Node) bool {
			spec, ok := node.(*ast.TypeSpec)
			if ok && spec.Name.IsExported() {
				names = append(names, spec.Name.Name)
			}
			return true
		})
	}
	return names
}

// samples holds a value of each type whose fields are hidden.
type samples map[reflect.Type]reflect.Value

// fill sets every part of v to something other than zero, through at most depth pointers and slices.
func (s samples) fill(t *testing.T, v reflect.Value, depth int) {
	sample, opaque := s[v.Type()]
	switch kind := v.Kind(); {
	case !v.CanSet():
		t.Fatal("a type with hidden fields needs a sample")
	case opaque:
		v.Set(sample)
	case kind == reflect.Struct:
		for i := range v.NumField() {
			s.fill(t, v.Field(i), depth)
		}
	case kind == reflect.Array:
		for i := range v.Len() {
			s.fill(t, v.Index(i), depth)
		}
	case kind == reflect.Bool:
		v.SetBool(true)
	case kind == reflect.String:
		v.SetString("text")
	case v.CanInt():
		v.SetInt(1)
	case v.CanFloat():
		v.SetFloat(0.1)
	case depth == 0:
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		s.fill(t, v.Elem(), depth-1)
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		s.fill(t, v.Index(0), depth-1)
	case kind == reflect.Interface:
		v.Set(reflect.ValueOf(errors.New("cause")))
	default:
		t.Fatalf("%v needs a sample", v.Type())
	}
}

// Reflection cannot list the types of a package, so the source is read to keep this list whole.
var exportedTypes = []any{
	rational.Approximation{}, rational.Batch{}, rational.Bounds{}, rational.Content(0), rational.Equation{},
	rational.EquationSolutions{}, rational.Expansion{}, rational.Family{}, rational.FamilyKind(""), rational.Field{}, rational.FitBounds{},
	rational.FitRow{}, rational.Fitter{}, rational.Recurrence{}, rational.Formula{}, rational.Fraction{}, rational.Frequency{}, rational.Function{}, rational.Gap{},
	rational.Gearbox{}, rational.Identifier{}, rational.Kind(0), rational.Limits{}, rational.Match{}, rational.Method(0),
	rational.MethodStep{}, rational.Monomial{}, rational.Number{}, rational.PadeApproximant{}, rational.ParseError{},
	rational.Parser{}, rational.Pattern{}, rational.PellEquation{}, rational.PellSolutions{}, rational.PellStep{}, rational.Polynomial{},
	rational.RangeSolution{}, rational.RangeSolutions{}, rational.Regulator{}, rational.Repeating{}, rational.SharedDenominator{}, rational.Side(0),
	rational.Solution{}, rational.Stage{}, rational.Stats{}, rational.Step{}, rational.TableFit{}, rational.Train{},
}

// throughJSON encodes from as JSON, and decodes the result into to.
func throughJSON(from, to any) error {
	data, err := json.Marshal(from)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, to)
}

func TestEveryExportedTypeIsDecodedOrFails(t *testing.T) {
	ctx := t.Context()
	function := valueOf(rational.Pade(ctx, valueOf(rational.Series(ctx, "exp", 5)), 2, 2)).Function
	opaque := samples{}
	for _, sample := range []any{
		new(big.Int).Lsh(big.NewInt(-3), 100), map[int]float64{1: 0.1}, rational.Pi(), function, function.Num(),
		valueOf(rational.NewFraction(big.NewInt(22), big.NewInt(7))),
		valueOf(rational.Pi().Expand(ctx, 5)),
		valueOf(rational.PellEquation{D: big.NewInt(13)}.Solve(ctx)),
		valueOf(valueOf(rational.ParseEquation(ctx, "xy=6")).Solve(ctx)),
	} {
		opaque[reflect.TypeOf(sample)] = reflect.ValueOf(sample)
	}
	listed := map[string]reflect.Type{}
	for _, zero := range exportedTypes {
		listed[reflect.TypeOf(zero).Name()] = reflect.TypeOf(zero)
	}
	for _, name := range declaredTypes(t) {
		t.Run(name, func(t *testing.T) {
			if listed[name] == nil {
				t.Fatal("it is missing from exportedTypes")
			}
			value := reflect.New(listed[name]).Elem()
			opaque.fill(t, value, 3)
			for codec, through := range map[string]func(from, to any) error{"JSON": throughJSON, "gob": throughGob} {
				back := reflect.New(listed[name])
				err := through(value.Interface(), back.Interface())
				mustFail := name == "ParseError" // its cause may be of any type
				if mustFail != (err != nil) {
					t.Fatalf("%s gives the error %v", codec, err)
				}
				diff := cmp.Diff(value.Interface(), back.Elem().Interface(), sameValue)
				if !mustFail && diff != "" {
					t.Errorf("%s:\n%s", codec, diff)
				}
			}
		})
	}
}
