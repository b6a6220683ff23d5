package molecule

import (
	"errors"
	"fmt"
	"slices"
)

// piece is one place where a group occurs.
type piece struct {
	pattern int
	atoms   []int
}

// cutSteps limits the search. Real molecules need about one step for each group.
const cutSteps = 5000

// Cut divides the molecule into groups that hold each atom once, and returns
// how often each pattern is used. Earlier patterns are preferred.
func (m *Molecule) Cut(patterns []Pattern) ([]int, error) {
	var pieces []piece
	for i, pattern := range patterns {
		for _, atoms := range m.find(pattern) {
			pieces = append(pieces, piece{i, atoms})
		}
	}
	search := cutSearch{taken: make([]bool, len(m.Atoms)), counts: make([]int, len(patterns))}
	if i := search.stranded(pieces); i >= 0 {
		return nil, fmt.Errorf("no group holds atom %d (%s)", i+1, m.Atoms[i].Element)
	}
	if !search.cover(pieces) {
		return nil, errors.New("no set of groups holds each atom once")
	}
	return search.counts, nil
}

type cutSearch struct {
	taken  []bool // by atom
	counts []int  // by pattern
	steps  int
}

// stranded returns an atom that is not taken and that none of the pieces holds, or −1.
func (s *cutSearch) stranded(pieces []piece) int {
	held := slices.Clone(s.taken)
	for _, p := range pieces {
		for _, atom := range p.atoms {
			held[atom] = true
		}
	}
	return slices.Index(held, false)
}

// cover takes the remaining atoms with the first piece if that can be done, and else without it.
func (s *cutSearch) cover(pieces []piece) bool {
	for ; s.steps < cutSteps && s.stranded(pieces) < 0; pieces = pieces[1:] {
		if len(pieces) == 0 {
			return true
		}
		s.steps++
		s.mark(pieces[0], +1)
		overlaps := func(p piece) bool { return slices.ContainsFunc(p.atoms, func(i int) bool { return s.taken[i] }) }
		if s.cover(slices.DeleteFunc(slices.Clone(pieces), overlaps)) {
			return true
		}
		s.mark(pieces[0], -1)
	}
	return false
}

func (s *cutSearch) mark(p piece, change int) {
	s.counts[p.pattern] += change
	for _, atom := range p.atoms {
		s.taken[atom] = change > 0
	}
}
