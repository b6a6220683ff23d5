package molecule

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// notation is the graph that a SMILES string or a pattern spells, with its atoms and bonds still as text.
type notation struct {
	atoms []string
	bonds []writtenBond
}

// writtenBond joins two atoms. Its symbol, which may be empty, is read from the first to the second.
type writtenBond struct {
	from, to int
	symbol   string
}

func (b writtenBond) order() int {
	switch b.symbol {
	case "=":
		return 2
	case "#":
		return 3
	}
	return 1
}

func (b writtenBond) side() int { return strings.Count(b.symbol, "/") - strings.Count(b.symbol, `\`) }

// notationReader holds the state between tokens.
type notationReader struct {
	notation
	current   int    // the atom that the next one bonds to; −1 at the start
	bond      string // the symbol of that bond
	needsAtom bool   // after an opening bracket or a bond
	branches  []int  // the atoms at which open branches began
	openRings map[string]writtenBond
}

func readNotation(text string) (notation, error) {
	r := notationReader{current: -1, openRings: map[string]writtenBond{}}
	for text != "" {
		token := firstToken(text)
		text = text[len(token):]
		if err := r.take(token); err != nil {
			return notation{}, err
		}
	}
	switch {
	case len(r.atoms) == 0:
		return notation{}, errors.New("it holds no atom")
	case len(r.branches) > 0 || len(r.openRings) > 0 || r.needsAtom:
		return notation{}, errors.New("a branch, a ring or a bond is left open")
	}
	return r.notation, nil
}

func firstToken(text string) string {
	switch {
	case text[0] == '[' && strings.Contains(text, "]"):
		return text[:strings.IndexByte(text, ']')+1]
	case strings.HasPrefix(text, "Cl"), strings.HasPrefix(text, "Br"):
		return text[:2]
	case text[0] == '%' && len(text) >= 3 && strings.Trim(text[1:3], digits) == "":
		return text[:3]
	}
	_, size := utf8.DecodeRuneInString(text)
	return text[:size]
}

const digits = "0123456789"

func (r *notationReader) take(token string) error {
	_, isPlainAtom := valences[element(token)]
	isRingLabel := strings.Contains(digits, token) || token[0] == '%' && len(token) == 3
	isPunctuation := len(token) == 1 && strings.ContainsAny(token, `()-=#:/\~`)
	switch {
	case isPlainAtom || token[0] == '[' && len(token) > 2:
		return r.addAtom(token)
	case token == ".":
		return errors.New("it is more than one molecule")
	case !isRingLabel && !isPunctuation:
		return fmt.Errorf("%q is no atom or bond", token)
	case r.current < 0:
	case isRingLabel:
		return r.markRing(token)
	case token == "(" && !r.needsAtom:
		r.branches, r.needsAtom = append(r.branches, r.current), true
		return nil
	case token == ")" && !r.needsAtom && len(r.branches) > 0:
		last := len(r.branches) - 1
		r.current, r.branches = r.branches[last], r.branches[:last]
		return nil
	case token != "(" && token != ")" && r.bond == "":
		r.bond, r.needsAtom = token, true
		return nil
	}
	return fmt.Errorf("%q is out of place", token)
}

func (r *notationReader) addAtom(token string) error {
	if len(r.atoms) == maxAtoms {
		return fmt.Errorf("it has more than %d atoms", maxAtoms)
	}
	if r.current >= 0 {
		r.bonds = append(r.bonds, writtenBond{r.current, len(r.atoms), r.bond})
	}
	r.current, r.bond, r.needsAtom = len(r.atoms), "", false
	r.atoms = append(r.atoms, token)
	return nil
}

// markRing opens a ring at the current atom, or closes the one of that label.
func (r *notationReader) markRing(label string) error {
	here := writtenBond{from: r.current, symbol: r.bond}
	r.bond, r.needsAtom = "", false
	start, open := r.openRings[label]
	if !open {
		r.openRings[label] = here
		return nil
	}
	delete(r.openRings, label)
	if start.from == here.from || r.joins(start.from, here.from) {
		return fmt.Errorf("ring %s has fewer than three atoms", label)
	}
	if start.symbol == "" {
		start, here = here, start
	}
	r.bonds = append(r.bonds, writtenBond{start.from, here.from, start.symbol})
	return nil
}

func (n notation) joins(a, b int) bool {
	for _, bond := range n.bonds {
		if bond.from == a && bond.to == b || bond.from == b && bond.to == a {
			return true
		}
	}
	return false
}
