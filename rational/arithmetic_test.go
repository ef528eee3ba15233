package rational_test

import (
	"context"
	"errors"
	"math/big"
	"reflect"
	"testing"

	"github.com/cfx/cfx/rational"
)

// Each method that makes a Number is called with the context on each operand in turn.
func TestAllArithmeticKeepsToItsOperandsContext(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	half := parse(t, "1/2")
	bound := half.WithContext(ended).Neg().Neg() // a result carries the context
	cancel()
	numberType := reflect.TypeFor[rational.Number]()
	calls := 0
	for method := range numberType.Methods() {
		if method.Type.NumOut() != 1 || method.Type.Out(0) != numberType || method.Name == "WithContext" || method.Name == "WithKind" {
			continue
		}
		for place := range method.Type.NumIn() {
			if method.Type.In(place) != numberType {
				continue
			}
			var args []reflect.Value
			for parameter := range method.Type.Ins() {
				arg := reflect.Zero(parameter)
				if parameter == numberType {
					arg = reflect.ValueOf(half)
				}
				args = append(args, arg)
			}
			args[place] = reflect.ValueOf(bound)
			err := method.Func.Call(args)[0].Interface().(rational.Number).Err()
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s, with the context on operand %d, gives %v", method.Name, place, err)
			}
			calls++
		}
	}
	if calls == 0 {
		t.Error("no method was found")
	}
	if got := bound.WithContext(t.Context()).Add(half).String(); got != "1" {
		t.Errorf("under a new context the sum is %s", got)
	}
}

func TestLongArithmeticKeepsToTheMemoryLimit(t *testing.T) {
	n := rational.FromInt64(3e6).WithContext(rational.WithLimits(t.Context(), rational.Limits{Memory: 1 << 20}))
	for name, x := range map[string]rational.Number{
		"Factorial": n.Factorial(), "Gamma": n.Gamma(), "Pow": rational.FromInt64(1001).Pow(n), "Binomial": n.Add(n).Binomial(n),
	} {
		if !errors.Is(x.Err(), rational.ErrMemory) {
			t.Errorf("%s gives %v", name, x.Err())
		}
	}
}

func TestAResultOutlivesTheContextThatMadeIt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	x := rational.FromInt64(2).WithContext(ctx).Log().Gamma().Add(rational.Pi())
	fraction := rational.Generalised(rational.FromInt64(1).WithContext(ctx), []*big.Int{big.NewInt(1)}, []*big.Int{big.NewInt(0), big.NewInt(1)})
	cancel()
	for _, made := range []rational.Number{x, fraction} {
		got, err := made.Digits(t.Context(), 100)
		want := valueOf(parse(t, made.String()).Digits(t.Context(), 100))
		if err != nil || got != want {
			t.Errorf("%v is %s, %v, want %s", made, got, err, want)
		}
	}
}
