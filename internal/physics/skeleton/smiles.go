package skeleton

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// FromSMILES reads a SMILES string. Anything but a linear or branched alkane or
// cyclohexane is an error that says why.
func FromSMILES(smiles string) (Skeleton, error) {
	reader := smilesReader{current: -1, openRings: map[string]int{}, hydrogens: map[int]int{}}
	skeleton, err := reader.read(strings.TrimSpace(smiles))
	if err != nil {
		return Skeleton{}, fmt.Errorf("SMILES %q: %w", smiles, err)
	}
	return skeleton, nil
}

var (
	smilesToken   = regexp.MustCompile(`(?s)\[[^\]]*\]|Cl|Br|%\d\d|.`)
	bracketCarbon = regexp.MustCompile(`^\[C(H[1-4]?)?\]$`)
	ringLabel     = regexp.MustCompile(`^(\d|%\d\d)$`)
)

type smilesReader struct {
	parents   []int
	current   int            // the carbon that the next one bonds to
	previous  string         // the last token
	branches  []int          // the carbons at which open branches began
	openRings map[string]int // by label
	ringBonds [][2]int
	hydrogens map[int]int // of the carbons that state theirs
}

func (r *smilesReader) read(smiles string) (Skeleton, error) {
	for _, token := range smilesToken.FindAllString(smiles, -1) {
		if err := r.take(token); err != nil {
			return Skeleton{}, err
		}
		r.previous = token
	}
	switch {
	case len(r.parents) == 0:
		return Skeleton{}, errors.New("it holds no carbon")
	case len(r.parents) > MaxCarbons:
		return Skeleton{}, fmt.Errorf("it has %d carbons; the limit is %d", len(r.parents), MaxCarbons)
	case len(r.branches) > 0 || len(r.openRings) > 0 || r.previous == "-":
		return Skeleton{}, errors.New("a branch, a ring or a bond is left open")
	}
	return r.skeleton()
}

func (r *smilesReader) take(token string) error {
	switch {
	case token == "C" || bracketCarbon.MatchString(token):
		r.addCarbon(token)
	case token == "(" || token == ")" || token == "-" || ringLabel.MatchString(token):
		return r.connect(token)
	case strings.Contains(token, "@"):
		return errors.New("stereoisomers are not told apart; leave out the @ marks")
	case strings.ContainsAny(token, `=#$:/\`) || token == "c":
		return errors.New("it has a multiple or aromatic bond, so it is not an alkane")
	case token == ".":
		return errors.New("it is more than one molecule")
	default:
		return fmt.Errorf("%q is not a saturated carbon, so it is not an alkane", token)
	}
	return nil
}

func (r *smilesReader) addCarbon(token string) {
	r.parents = append(r.parents, r.current)
	r.current = len(r.parents) - 1
	if token != "C" {
		r.hydrogens[r.current] = slices.Index([]string{"[C]", "[CH]", "[CH2]", "[CH3]", "[CH4]"}, strings.Replace(token, "H1", "H", 1))
	}
}

// connect takes a token that is not an atom.
func (r *smilesReader) connect(token string) error {
	needsAtom := r.previous == "(" || r.previous == "-"
	switch {
	case r.current < 0, needsAtom && (token == "(" || token == ")"), token == ")" && len(r.branches) == 0:
		return fmt.Errorf("%q is out of place", token)
	case token == "(":
		r.branches = append(r.branches, r.current)
	case token == ")":
		last := len(r.branches) - 1
		r.current, r.branches = r.branches[last], r.branches[:last]
	case token != "-":
		if start, open := r.openRings[token]; open {
			r.ringBonds = append(r.ringBonds, [2]int{start, r.current})
			delete(r.openRings, token)
		} else {
			r.openRings[token] = r.current
		}
	}
	return nil
}

// skeleton checks the valences and the ring of a string that was read in full.
func (r *smilesReader) skeleton() (Skeleton, error) {
	tree := Skeleton{Parent: r.parents}
	bonds := make([]int, tree.Len())
	for carbon, bonded := range tree.Neighbours() {
		bonds[carbon] = len(bonded)
	}
	for _, ends := range r.ringBonds {
		bonds[ends[0]]++
		bonds[ends[1]]++
	}
	for carbon, count := range bonds {
		if hydrogens, stated := r.hydrogens[carbon]; count > 4 || (stated && count+hydrogens != 4) {
			return Skeleton{}, fmt.Errorf("carbon %d has %d bonds, not four", carbon+1, count+hydrogens)
		}
	}
	switch {
	case len(r.ringBonds) == 0:
		return canonical(tree), nil
	case slices.Equal(bonds, []int{2, 2, 2, 2, 2, 2}):
		return cyclohexane(), nil
	}
	return Skeleton{}, errors.New("it has a ring, and the only ring that is known is plain cyclohexane")
}
