package molecule

import "slices"

// findRings sets each atom's ring size, and marks the rings with alternating bonds as aromatic.
func (m *Molecule) findRings() {
	var rings [][]int
	ringBonds := map[[2]int]bool{}
	for i, atom := range m.Atoms {
		for _, bond := range atom.Bonds {
			ring := m.smallestRing(i, bond.To)
			if ring == nil {
				continue
			}
			rings, ringBonds[[2]int{i, bond.To}] = append(rings, ring), true
			if m.Atoms[i].Ring == 0 || len(ring) < m.Atoms[i].Ring {
				m.Atoms[i].Ring = len(ring)
			}
		}
	}
	// All rings are judged before any is changed, as fused rings share their double bonds.
	aromatic := slices.DeleteFunc(rings, func(ring []int) bool { return !m.hasSextet(ring, ringBonds) })
	for _, i := range slices.Concat(aromatic...) {
		m.Atoms[i].Aromatic = true
	}
	for ends := range ringBonds {
		if m.Atoms[ends[0]].Aromatic && m.Atoms[ends[1]].Aromatic {
			m.bond(ends[0], ends[1]).Order = 1
		}
	}
}

// smallestRing returns the atoms of the smallest ring through a bond, or nil.
func (m *Molecule) smallestRing(start, end int) []int {
	if len(m.Atoms[start].Bonds) < 2 || len(m.Atoms[end].Bonds) < 2 {
		return nil
	}
	previous := slices.Repeat([]int{-1}, len(m.Atoms))
	previous[start] = start
	for queue := []int{start}; len(queue) > 0 && previous[end] < 0; queue = queue[1:] {
		for _, bond := range m.Atoms[queue[0]].Bonds {
			if isTheBond := queue[0] == start && bond.To == end; !isTheBond && previous[bond.To] < 0 {
				previous[bond.To], queue = queue[0], append(queue, bond.To)
			}
		}
	}
	if previous[end] < 0 {
		return nil
	}
	ring := []int{end}
	for atom := end; atom != start; atom = previous[atom] {
		ring = append(ring, previous[atom])
	}
	return ring
}

// hasSextet applies Hückel's rule to rings of five or six atoms: an atom with a
// double bond in a ring gives one π electron, and a saturated N, O or S gives two.
func (m *Molecule) hasSextet(ring []int, ringBonds map[[2]int]bool) bool {
	electrons := 0
	for _, i := range ring {
		atom := &m.Atoms[i]
		isRingDouble := func(b Bond) bool { return b.Order == 2 && ringBonds[[2]int{i, b.To}] }
		switch {
		case slices.ContainsFunc(atom.Bonds, isRingDouble):
			electrons++
		case slices.Contains([]string{"N", "O", "S"}, atom.Element) && atom.valence() == len(atom.Bonds):
			electrons += 2
		default:
			return false
		}
	}
	return electrons == 6 && len(ring) >= 5
}
