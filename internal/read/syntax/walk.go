package syntax

import "slices"

// operands returns the operands or the arguments of n.
func operands(n Node) []Node {
	switch n := n.(type) {
	case *Unary:
		return []Node{n.Operand}
	case *Binary:
		return []Node{n.Left, n.Right}
	case *Call:
		return n.Args
	}
	return nil
}

// contains reports whether test accepts n or any node below it.
func contains(n Node, test func(Node) bool) bool {
	return test(n) || slices.ContainsFunc(operands(n), func(part Node) bool { return contains(part, test) })
}

// Varying maps each node of tree to whether it holds a free variable. It leaves out the
// arguments of root and gcf, which bind their own.
func Varying(tree Node) map[Node]bool {
	varies := map[Node]bool{}
	var mark func(n Node) bool
	mark = func(n Node) bool {
		varies[n] = IsVariable(n)
		if c, ok := n.(*Call); ok && (c.Name == "root" || c.Name == "gcf") {
			return false
		}
		for _, part := range operands(n) {
			if mark(part) {
				varies[n] = true
			}
		}
		return varies[n]
	}
	mark(tree)
	return varies
}
