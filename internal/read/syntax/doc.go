// Package syntax turns text into an expression tree. It does no arithmetic, and
// leaves the meaning of names to package number.
//
// # The rule
//
// The text comes from people and from other programs, whose habits collide. Where
// two readings of a text give different values, it is refused, and the error shows
// how to write each. Every such refusal is made by [ambiguous], and is listed below.
//
// # The grammar
//
// Braces mean repetition, square brackets an option, and "_" a place where no space
// may stand. Elsewhere space is free. It includes LaTeX's spacing and sizing
// commands, and a backslash before a line break joins the two lines.
//
//	text       = [prompt] ( path | bareList | dimensions | tower | ladder | {definition} expression )
//	prompt     = "%1 =" | "Out[1]=" | "Out[1]:"
//	path       = "I" | {("R" | "L") _ [digits]} ["..."]
//	bareList   = term "," term "," term {"," term} [","] ["..."]
//	dimensions = decimal "x" decimal
//	tower      = term {"+ \cfrac{1}{" term} ["+ \ddots"] {"}"}
//	ladder     = [product ("+" | "-")] product "/" ( "(" ladder ")" | "..." ) | product ("+" | "-") "..."
//	definition = "t" _ digits "=" expression ";"
//
//	expression = product ":" signed | sum ["±" sum]
//	sum        = product {("+" | "-") product}
//	product    = signed {["*" | "/"] signed}
//	signed     = {"+" | "-"} power
//	power      = atom ["!"] ["%" | degrees | superscript | "^" signed]
//	degrees    = "°" | "^\circ" | "^{\circ}"
//	atom       = decimal | based | mixed | vulgar | [superscript] "√" atom | "(" expression ")"
//	           | "[" decimal "+/-" decimal "]" | fence | list | call | latex
//	fence      = "⌊" expression "⌋" | "⌈" expression "⌉" | "|" expression "|"
//	call       = {module "."} name [brackets]
//	brackets   = "(" arguments ")" | "[" arguments "]" | "{(" arguments ")}"
//	arguments  = argument {"," argument}
//	argument   = expression ["=" expression] | "'" expression "'"
//	list       = [kind] "[" [term (";" | ",")] {term ","} [term | period | "..."] "]" | "{" … "}"
//	kind       = "regular" | "negative" | "nearest" | "engel"
//	period     = "(" terms ")" ["*"] | "[" terms "]" | "{" terms "}" | "\overline{" terms "}"
//	           | the same around arguments in one variable, and then ["_{k=" digits "}" ["^{\infty}"]]
//	latex      = ("\frac" | "\binom") group group | "\sqrt" ["[" expression "]"] group | group
//	           | "\" _ name ["_" group] ["^" group] [brackets | atom [degrees]]
//
//	decimal    = groups _ [point _ groups _ [repeat]] ["..." | "?" _ [digits] | "`" _ [mark]] [exponent]
//	repeat     = "(" _ digits _ ")" | "\overline{" digits "}"
//	exponent   = ("e" | "d" | "*^") _ ["+" | "-"] _ digits
//	based      = ("0x" | "0o" | "0b") _ digits _ ["." _ digits] _ ["p" _ ["+" | "-"] _ digits]
//	mixed      = groups (digits "/" digits | vulgar | "\frac" group group)
//
// A product needs no sign before a name, a bracket, a fence, a radical or a LaTeX command,
// but it does before a bar that is not the first and has no \left. Neither "!!" nor "!="
// is read. Most symbols have several spellings; scanner.go, postfix.go and fences.go list
// them. A bracket after a constant is a factor only by the rule in constant.go.
//
// # Where readings collide
//
//	Text                One reading              The other
//	1,000               thousands                a decimal comma
//	3, 14               a list                   a decimal comma
//	1, 234, 567         a list                   thousands
//	1 125/128           a mixed number           thousands
//	1.5 10^-3           a product                grouped digits
//	1.5_8               grouped digits           a Fortran kind
//	3·141               a product                a raised decimal point
//	6.626 e-34, 2e - 5  an exponent              Euler's number
//	6.67430(15)         an uncertainty           a repeating decimal
//	0.1 (6)             a product                a repeating decimal
//	6.6×10-34, 3.0×108  a lost superscript       what it says
//	0.123456-100        a Fortran exponent       a difference
//	1/2pi, e^2pi, √2pi  the last factor inside   or outside
//	1/2×10^3            the power inside         or outside
//	√4!, 1/2°, 30±1°    a sign on the last part  or on the whole
//	√4%, 1/2%, \ln 5%   the same
//	7 % 3, 7 % -3       a remainder              a percentage
//	33//100             a fraction               its floor
//	1+1:2               a ratio                  a division
//	100±5%              a share of the value     0.05
//	6.67±0.02e-11       an exponent on both      or on the last
//	2 + - 1             ±                        a negative term
//	Fraction(0.1)       one tenth                the nearest float
//	log[2](3)           a base                   a product
//	pi, then a line e   a product                two numbers
package syntax
