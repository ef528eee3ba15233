package eval

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/cfx/cfx/internal/function"
	"github.com/cfx/cfx/internal/function/element"
	"github.com/cfx/cfx/internal/number"
	"github.com/cfx/cfx/internal/read/syntax"
	"github.com/cfx/cfx/internal/work"
	"github.com/cfx/cfx/internal/work/fault"
)

// maxPeriod bounds the modulus of the residue of n on which the elements of gcf depend.
const maxPeriod = 30

var (
	errPeriod  = invalid("the elements of gcf may depend on the residue of n modulo a number up to %d, and these need more", maxPeriod)
	errElement = invalid("an element of gcf is made of n and exact numbers by + - * /, whole powers, powers such as 2^n or exp(-n), " +
		"and what repeats, such as (-1)^n, floor(n/2) or mod(n, 3)")
)

// generalised reads gcf(b0, a, b).
func (e Evaluator) generalised(ctx context.Context, n *syntax.Call) (g *function.Generalised, err error) {
	defer work.Catch(&err)
	if len(n.Args) != 3 {
		return nil, invalid("gcf takes a number and two expressions in n, as in gcf(1, n^2, 2*n+1)")
	}
	start, err := e.Eval(ctx, n.Args[0])
	if err != nil {
		return nil, err
	}
	r := elementReader{Evaluator: e, varies: syntax.Varying(n.Args[1]), constants: map[syntax.Node]number.Value{}}
	maps.Copy(r.varies, syntax.Varying(n.Args[2]))
	var block []element.Level
	for period := 1; period <= maxPeriod; period++ {
		block, err = r.block(ctx, n.Args[1], n.Args[2], period)
		if !errors.Is(err, errPeriod) {
			break
		}
	}
	if err != nil {
		return nil, err
	}
	return function.GeneralisedOf(ctx, start, block, r.text(ctx, n.Args[1])+", "+r.text(ctx, n.Args[2]))
}

// limit returns the value of a call of gcf, for use in a larger expression.
func (e Evaluator) limit(ctx context.Context, n *syntax.Call) (number.Value, error) {
	g, err := e.generalised(ctx, n)
	if err != nil {
		return nil, err
	}
	v, err := g.Value(ctx)
	if err != nil {
		return nil, err
	}
	return v, function.CheckLimit(ctx, v)
}

// An elementReader reads a tree in n as a function of m, where n = period·m + place.
type elementReader struct {
	Evaluator
	varies    map[syntax.Node]bool
	constants map[syntax.Node]number.Value // the parts without n
	n         element.Element
}

// block reads a and b at each place of a period. It returns errPeriod if that period does not serve.
func (r elementReader) block(ctx context.Context, a, b syntax.Node, period int) ([]element.Level, error) {
	block := make([]element.Level, period)
	for j := range block {
		r.n = element.Term(ctx, number.Small(int64(period), 1), 1, number.One).Add(ctx, element.Constant(ctx, number.Small(int64(j+1), 1)))
		both, err := r.readAll(ctx, a, b)
		if err != nil {
			return nil, err
		}
		block[j] = element.Level{A: both[0], B: both[1]}
	}
	return block, nil
}

func (r elementReader) readAll(ctx context.Context, nodes ...syntax.Node) (all []element.Element, err error) {
	for _, n := range nodes {
		x, err := r.read(ctx, n)
		if err == nil && !x.Fits() {
			err = number.ErrPolynomialSize
		}
		if err != nil {
			return nil, fault.At(n.Offset(), err)
		}
		all = append(all, x)
	}
	return all, nil
}

func (r elementReader) read(ctx context.Context, n syntax.Node) (x element.Element, err error) {
	if !r.varies[n] {
		return r.constant(ctx, n)
	}
	switch n := n.(type) {
	case *syntax.Unary:
		x, err = r.read(ctx, n.Operand)
		if err != nil || n.Op != syntax.Negate {
			return x, cmp.Or(err, errElement)
		}
		return x.Neg(ctx), nil
	case *syntax.Binary:
		both, err := r.readAll(ctx, n.Left, n.Right)
		if err != nil {
			return x, err
		}
		return elementOperation(ctx, n.Op, both[0], both[1])
	case *syntax.Call:
		if syntax.IsVariable(n) && n.Name != "n" {
			return x, invalid("the variable of gcf is n, not %s", n.Name)
		}
		if syntax.IsVariable(n) {
			return r.n, nil
		}
		return r.call(ctx, n)
	}
	return x, errElement
}

func (r elementReader) constant(ctx context.Context, n syntax.Node) (x element.Element, err error) {
	if r.constants[n] == nil {
		r.constants[n], err = r.Eval(ctx, n)
	}
	if err == nil && number.IsInterval(r.constants[n]) {
		err = invalid("gcf needs exact coefficients, and this one is inexact: write it as a fraction, or try each end of it")
	}
	if err != nil {
		return x, err
	}
	return element.Constant(ctx, r.constants[n]), nil
}

func elementOperation(ctx context.Context, op syntax.Operator, x, y element.Element) (element.Element, error) {
	switch op {
	case syntax.Add:
		return x.Add(ctx, y), nil
	case syntax.Subtract:
		return x.Add(ctx, y.Neg(ctx)), nil
	case syntax.Multiply:
		return x.Mul(ctx, y), nil
	case syntax.Divide:
		return x.Mul(ctx, y.Inv(ctx)), nil
	case syntax.Power:
		return elementPower(ctx, x, y)
	}
	return x, errElement
}

func constantOf(x element.Element) (c number.Value, ok bool) {
	list, ok := x.Coefficients()
	if !ok || len(list) > 1 {
		return nil, false
	}
	return list[0], true
}

func elementPower(ctx context.Context, x, exponent element.Element) (element.Element, error) {
	base, constantBase := constantOf(x)
	y, constantExponent := constantOf(exponent)
	k, rational := y.(number.Rational)
	switch {
	case constantBase && constantExponent:
		v, err := number.Pow(ctx, base, y)
		return constantUnless(ctx, v, err)
	case constantBase:
		return geometric(ctx, base, exponent)
	case !rational || !k.IsInt():
		return x, errElement
	case k.Num.BitLen() > 13:
		return x, number.ErrPolynomialSize
	case k.Sign() < 0:
		x = x.Inv(ctx)
	}
	// The power 0 is 0·x + 1, which keeps the poles of x.
	power := element.Constant(ctx, number.One)
	if k.Sign() == 0 {
		return x.Mul(ctx, element.Constant(ctx, number.Zero)).Add(ctx, power), nil
	}
	for range k.Abs().Num.Int64() {
		power = power.Mul(ctx, x)
		if !power.Fits() {
			return x, number.ErrPolynomialSize
		}
	}
	return power, nil
}

// constantUnless returns the constant v, unless making it failed.
func constantUnless(ctx context.Context, v number.Value, err error) (element.Element, error) {
	if err != nil {
		return element.Element{}, err
	}
	return element.Constant(ctx, v), nil
}

// geometric returns base^exponent, for an exponent that varies.
func geometric(ctx context.Context, base number.Value, exponent element.Element) (x element.Element, err error) {
	sign, err := number.Sign(ctx, base)
	if err != nil || sign == 0 {
		return x, cmp.Or(err, errElement)
	}
	if sign < 0 {
		first, err := modulo(ctx, exponent, number.Small(2, 1))
		if err != nil || number.Is(base, number.Small(-1, 1)) {
			v, err := number.Then(ctx, first, err, powersOf(base))
			return constantUnless(ctx, v, err)
		}
	}
	return exponential(ctx, powersOf(base), exponent)
}

func powersOf(base number.Value) number.Function {
	return func(ctx context.Context, y number.Value) (number.Value, error) { return number.Pow(ctx, base, y) }
}

// exponential returns power(c + s·m) as power(c)·power(s)ᵐ.
func exponential(ctx context.Context, power number.Function, exponent element.Element) (x element.Element, err error) {
	list, ok := exponent.Coefficients()
	if !ok || len(list) != 2 {
		return x, errElement
	}
	first, err := power(ctx, list[0])
	ratio, err := number.Then(ctx, list[1], err, power)
	if err != nil {
		return x, err
	}
	return element.Term(ctx, first, 0, ratio), nil
}

// modulo returns the constant term of a polynomial x whose other coefficients are multiples of modulus.
func modulo(ctx context.Context, x element.Element, modulus number.Value) (number.Value, error) {
	list, ok := x.Coefficients()
	if !ok {
		return nil, errElement
	}
	for _, c := range list[1:] {
		v, err := number.Div(ctx, c, modulus)
		multiple, rational := v.(number.Rational)
		if err != nil || !rational {
			return nil, cmp.Or(err, errElement)
		}
		if !multiple.IsInt() {
			return nil, errPeriod
		}
	}
	return list[0], nil
}

// call reads a function whose first argument may vary with m.
func (r elementReader) call(ctx context.Context, n *syntax.Call) (x element.Element, err error) {
	_, err = r.readAll(ctx, slices.Concat(n.Lists...)...) // which text needs
	if err != nil {
		return x, err
	}
	f, err := r.Callee(ctx, n)
	if err != nil {
		return x, err
	}
	args, err := r.readAll(ctx, n.Args...)
	if err != nil {
		return x, err
	}
	values := make([]number.Value, len(args))
	for i, arg := range args {
		values[i], _ = constantOf(arg)
	}
	whole := element.Constant(ctx, number.Zero) // what passes through floor, ceil and round
	switch {
	case slices.Contains(values[1:], nil):
		err = errElement
	case values[0] != nil:
	case f.Name == "exp":
		return exponential(ctx, number.Exp, args[0])
	case f.Name == "floor", f.Name == "ceil", f.Name == "round":
		values[0], err = modulo(ctx, args[0], number.One)
		if err == nil {
			whole = args[0].Add(ctx, element.Constant(ctx, values[0]).Neg(ctx))
		}
		if err == nil && f.Name == "round" {
			// Halves do not repeat. Of two in a row, round refuses at least one.
			above, failure := number.Add(ctx, values[0], number.One)
			_, err = number.Then(ctx, above, failure, f.Name.Of)
		}
	case f.Name == function.Mod:
		values[0], err = modulo(ctx, args[0], values[1])
	case f.Name == "sin", f.Name == "cos":
		turn, _ := number.Add(ctx, number.Pi(), number.Pi()) // cannot fail
		values[0], err = modulo(ctx, args[0], turn)
	default:
		err = errElement
	}
	if err != nil {
		return x, err
	}
	v, err := f.Apply(ctx, values)
	x, err = constantUnless(ctx, v, err)
	return x.Add(ctx, whole), err
}

var operatorTexts = map[syntax.Operator]string{syntax.Add: " + ", syntax.Subtract: " - ", syntax.Multiply: "*", syntax.Divide: "/", syntax.Power: "^"}

// text writes a tree that has been read.
func (r elementReader) text(ctx context.Context, n syntax.Node) string {
	if !r.varies[n] {
		return r.constants[n].Text(ctx)
	}
	switch n := n.(type) {
	case *syntax.Unary:
		return "-" + r.operand(ctx, n.Operand, "+-")
	case *syntax.Binary:
		left, right := "", "+-" // the operators that need brackets on each side
		switch n.Op {
		case syntax.Multiply, syntax.Divide:
			left, right = "+-", "+-*/"
		case syntax.Power:
			left, right = "+-*/^", "+-*/^"
		}
		return r.operand(ctx, n.Left, left) + operatorTexts[n.Op] + r.operand(ctx, n.Right, right)
	}
	call := n.(*syntax.Call)
	if syntax.IsVariable(call) {
		return call.Name
	}
	name, lists := call.Name, ""
	for _, list := range call.Lists {
		name = string(function.Hyper)
		lists += "[" + r.listText(ctx, list) + "], "
	}
	return name + "(" + lists + r.listText(ctx, call.Args) + ")"
}

// listText writes nodes, with commas between them.
func (r elementReader) listText(ctx context.Context, nodes []syntax.Node) string {
	var texts []string
	for _, n := range nodes {
		texts = append(texts, r.text(ctx, n))
	}
	return strings.Join(texts, ", ")
}

// operand writes n, in brackets if it has one of the operators outside any.
func (r elementReader) operand(ctx context.Context, n syntax.Node, operators string) string {
	text, depth := r.text(ctx, n), 0
	for _, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth == 0 && strings.ContainsRune(operators, c):
			return "(" + text + ")"
		}
	}
	return text
}
