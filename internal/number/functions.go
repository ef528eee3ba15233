package number

import (
	"math"
	"sync"

	"github.com/cfx/cfx/internal/ball"
)

// A Name is that of a function in the table, as cfx prints it.
type Name string

// The names that code refers to. Any other function needs none.
const (
	NameAbs   Name = "abs"
	NameCbrt  Name = "cbrt"
	NameExp   Name = "exp"
	NameLog   Name = "log"
	NameLog2  Name = "log2"
	NameLog10 Name = "log10"
	NameSin   Name = "sin"
	NameCos   Name = "cos"
	NameTan   Name = "tan"
	NameAsin  Name = "asin"
	NameAcos  Name = "acos"
	NameAtan  Name = "atan"
	NameSinh  Name = "sinh"
	NameCosh  Name = "cosh"
	NameTanh  Name = "tanh"
	NameCot   Name = "cot"
	NameSec   Name = "sec"
	NameCsc   Name = "csc"
	NameCoth  Name = "coth"
	NameAsinh Name = "asinh"
	NameAcosh Name = "acosh"
	NameAtanh Name = "atanh"

	nameInteger Name = "integer"
	nameDecimal Name = "decimal"
)

// table lists every name that an expression may use, but for root and gcf, whose
// arguments are polynomials. A new function is an entry here, and a file with what the
// entry points to.
func table() []*function {
	return []*function{
		{name: "pi", aliases: "m_pi", constant: Pi},
		{name: "e", aliases: "m_e", constant: E},
		{name: "phi", aliases: "goldenratio golden_ratio golden", constant: Phi},
		{name: "euler", aliases: "eulergamma euler_gamma", constant: Euler},
		{name: "catalan", constant: Catalan},
		{name: "apery", constant: Zeta3},
		{name: "deg", aliases: "degree degrees", constant: Degree, exact: refuseDegrees},

		{name: NameAbs, aliases: "fabs", exact: exactAbs, enclose: encloseAbs},
		{name: "floor", exact: floorOf},
		{name: "ceil", aliases: "ceiling", exact: ceilOf},
		{name: "mod", binary: mod},
		{name: "sqrt", exact: Sqrt},
		{name: NameCbrt, aliases: "cuberoot", exact: cbrt},
		{name: "pow", aliases: "power", binary: Pow},
		{name: "sqrtn", aliases: "surd nthroot", binary: nthRoot},

		{name: NameExp, exact: exactExp, domain: exponentialRange, enclose: ball.Calc.Exp, lindemann: true},
		{name: NameLog, aliases: "ln", exact: exactLog, domain: logDomain, enclose: ball.Calc.Log, encloseFrac: ball.Calc.LogFrac, lindemann: true, binary: logTo},
		{name: NameLog2, exact: logBase(2)},
		{name: NameLog10, exact: logBase(10)},

		{name: NameSinh, exact: exactOdd(NameAsinh), domain: exponentialRange, enclose: ball.Calc.Sinh, lindemann: true},
		{name: NameCosh, exact: exactCosh, domain: exponentialRange, enclose: ball.Calc.Cosh, lindemann: true},
		{name: NameTanh, exact: exactOdd(NameAtanh), enclose: ball.Calc.Tanh, lindemann: true},
		{name: NameCoth, aliases: "cotanh", exact: hyperbolicReciprocal(NameCoth, NameTanh)},
		{name: "sech", exact: hyperbolicReciprocal("sech", NameCosh)},
		{name: "csch", aliases: "cosech", exact: hyperbolicReciprocal("csch", NameSinh)},
		{name: NameAsinh, aliases: "arcsinh arsinh", exact: exactOdd(NameSinh), enclose: ball.Calc.Asinh, lindemann: true},
		{name: NameAcosh, aliases: "arccosh arcosh", exact: exactAcosh, domain: acoshDomain, enclose: ball.Calc.Acosh, lindemann: true},
		{name: NameAtanh, aliases: "arctanh artanh", exact: exactAtanh, domain: atanhDomain, enclose: ball.Calc.Atanh, lindemann: true},

		{name: NameSin, exact: undoes(NameAsin), height: heightAtTurn, enclose: ball.Calc.Sin, lindemann: true},
		{name: NameCos, exact: undoes(NameAcos), height: heightAtTurn, enclose: ball.Calc.Cos, lindemann: true},
		{name: NameTan, exact: exactTan, enclose: encloseTan, lindemann: true},
		{name: NameCot, aliases: "cotan", exact: cot},
		{name: NameSec, exact: reciprocal(NameSec, NameCos, oddTurns)},
		{name: NameCsc, aliases: "cosec", exact: reciprocal(NameCsc, NameSin, wholeTurns)},
		{name: NameAsin, aliases: "arcsin", exact: exactAngle(math.Asin, NameSin), domain: withinUnit(NameAsin), enclose: ball.Calc.Asin, lindemann: true},
		{name: NameAcos, aliases: "arccos", exact: exactAngle(math.Acos, NameCos), domain: withinUnit(NameAcos), enclose: ball.Calc.Acos, lindemann: true},
		{name: NameAtan, aliases: "arctan", exact: exactAngle(math.Atan, NameTan), enclose: ball.Calc.Atan, encloseFrac: ball.Calc.AtanFrac, lindemann: true},

		{name: nameGamma, aliases: "tgamma", domain: gammaDomain, exact: gamma},
		{name: "factorial", aliases: "fac", exact: factorial},
		{name: "binomial", aliases: "binom comb choose nchoosek", binary: binomial},
		{name: nameZeta, domain: zetaDomain, exact: zeta},

		{name: nameAGM, aliases: "arithmeticgeometricmean", binary: agm, weight: ball.Effort{Steps: 2, Space: 8}},
		{name: nameErf, exact: erf},
		{name: nameErfc, exact: erfc},
		{name: nameLambert, exact: principalW, binary: lambertW, weight: ball.Effort{Steps: 2, Space: 20}},
		{name: "productlog", aliases: "lambert_w", exact: principalW, binary: productLog},
		{name: nameBesselJ, aliases: "bessel_j", binary: besselJ},
		{name: nameBesselI, aliases: "bessel_i", binary: besselI},

		// Other programs print these around a number to give its type.
		{name: "fraction", aliases: "rational mpq", exact: itself, binary: Div, keeps: fractionKeeps},
		{name: nameInteger, aliases: "mpz", exact: itself, keeps: integerKeeps},
		{name: nameDecimal, aliases: "float float32 float64 mpf", exact: itself, keeps: floatKeeps},
		{name: "s", aliases: "fromcontinuedfraction", exact: itself, keeps: symbolicKeeps},
	}
}

// byName holds the table under each name and alias. It is made on first use, as the
// entries look each other up in it.
var byName struct {
	once      sync.Once
	functions map[string]*function
}

// functionNamed returns the entry for a name in lower case, or nil.
func functionNamed(name string) *function {
	byName.once.Do(func() {
		byName.functions = map[string]*function{}
		for _, f := range table() {
			for _, name := range f.names() {
				byName.functions[name] = f
			}
		}
	})
	return byName.functions[name]
}
