package symbolic

// power is a node to a whole exponent of 1 or more. A graph computes each power in
// one way, however it was written, and differentiates it by the rule for powers.
type power struct {
	base     int32
	exponent int
}

// asPower returns a node as a power, which for most is the first of itself.
func (g *Graph) asPower(index int32) power {
	if known, found := g.powers[index]; found {
		return known
	}
	return power{index, 1}
}

// raise returns a power as the product of its halves.
func (g *Graph) raise(p power) Expr {
	if p.exponent == 1 {
		return Expr{g, p.base, 1}
	}
	lower := g.raise(power{p.base, p.exponent / 2})
	upper := lower
	if p.exponent%2 == 1 {
		upper = g.raise(power{p.base, p.exponent/2 + 1})
	}
	raised := g.intern(node{operation: opMultiply, a: upper.node, b: lower.node})
	g.powers[raised.node] = p
	return raised
}
