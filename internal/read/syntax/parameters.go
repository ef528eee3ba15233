package syntax

import (
	"slices"
	"strings"
)

// HyperAliases are the names of hyper in other programs, between spaces.
const HyperAliases = "hypergeom hypergeometric hypergeometricpfq"

// withLists are the names of the hypergeometric function, whose call starts with two lists.
var withLists = strings.Fields("hyper " + HyperAliases)

// listClosers has the closer of each bracket that a program puts around such a list.
var listClosers = map[rune]string{'[': "]", '{': "}", '(': ")"}

// parameterLists reads the lists that start the arguments of c, if it takes any and one is next.
func (p *parser) parameterLists(c *Call) error {
	if !slices.Contains(withLists, c.Name) || !p.sees("[", "{", "(") {
		return nil
	}
	for range 2 {
		list, err := p.parameterList()
		if err != nil {
			return err
		}
		if !p.accept(",") {
			return p.expected(`the "," after a list of parameters, as in hyper([1, 2], [3], 1/4)`)
		}
		c.Lists = append(c.Lists, list)
	}
	return nil
}

// parameterList reads one list. It may be empty, or end in a comma as Python's (1,) does.
func (p *parser) parameterList() (list []Node, _ error) {
	p.space()
	opener := p.peek()
	closer := listClosers[opener]
	if closer == "" {
		return nil, p.expected("a list of parameters, such as [1, 2] or []")
	}
	p.take(string(opener))
	for !p.accept(closer) {
		parameter, err := p.expression()
		if err != nil {
			return nil, err
		}
		list = append(list, parameter.Node)
		if !p.accept(",") && !p.sees(closer) {
			return nil, p.unfinished(`"," or the "` + closer + `" that ends the parameters`)
		}
	}
	return list, nil
}

// groupParameters moves the parameters of hyp2f1(a, b, c, x) and its like into lists. It
// also sees to it that just one argument follows any lists. The call c is at start.
func groupParameters(start int, c *Call) error {
	shape := strings.TrimPrefix(strings.TrimPrefix(c.Name, "hypergeometric"), "hyp")
	if shape != c.Name && len(shape) == 3 && isDigit(shape[0]) && shape[1] == 'f' && isDigit(shape[2]) {
		upper := int(shape[0] - '0')
		count := upper + int(shape[2]-'0')
		if len(c.Args) != count+1 {
			return invalid(start, "%s takes its %d parameters and then one number", c.Name, count)
		}
		c.Lists, c.Args = [][]Node{c.Args[:upper], c.Args[upper:count]}, c.Args[count:]
	}
	if c.Lists != nil && len(c.Args) != 1 {
		return invalid(start, "%s takes one number after its two lists", c.Name)
	}
	return nil
}
