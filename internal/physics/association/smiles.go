package association

import (
	"regexp"
	"strings"
)

var (
	smilesToken = regexp.MustCompile(`\[[^\]]*\]|Cl|Br|%\d\d|.`)
	// protonated matches an oxygen or nitrogen in brackets that carries hydrogen.
	protonated = regexp.MustCompile(`^\[\d*[ONn]@*H`)

	bondOrders = map[string]int{"-": 1, "/": 1, `\`: 1, ":": 1, "=": 2, "#": 3, ".": 0}
	valences   = map[string]int{"O": 2, "N": 3}
)

// ProticGroups counts the oxygen and nitrogen atoms of a molecule that carry
// hydrogen, which are the groups that make a pure compound associate.
func ProticGroups(smiles string) int {
	type atom struct {
		symbol string
		bonds  int
	}
	var atoms []*atom
	var branches []*atom
	previous, order := &atom{}, 0
	rings := map[string]*atom{}
	join := func(other *atom) {
		previous.bonds += order
		other.bonds += order
	}
	for _, token := range smilesToken.FindAllString(smiles, -1) {
		bondOrder, isBond := bondOrders[token]
		switch {
		case isBond:
			order = bondOrder
			continue
		case token == "(":
			branches = append(branches, previous)
		case token == ")" && len(branches) > 0:
			previous, branches = branches[len(branches)-1], branches[:len(branches)-1]
		case rings[token] != nil:
			join(rings[token])
			delete(rings, token)
		case strings.ContainsAny(token[:1], "%0123456789"):
			rings[token] = previous
		default:
			next := &atom{symbol: token}
			join(next)
			atoms, previous = append(atoms, next), next
		}
		order = 1
	}
	groups := 0
	for _, a := range atoms {
		if a.bonds < valences[a.symbol] || protonated.MatchString(a.symbol) {
			groups++
		}
	}
	return groups
}
