package blocks

import (
	"fmt"
	"math"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
)

// dropRepeats keeps the best of the columns for one quantity. Those that are
// equally good stay, and must agree when they have been read.
func (l *layout) dropRepeats() error {
	rank := func(f *field) int {
		_, unreadable := l.unitOf(f)
		rank, isPlain := 0, f.Transform == heading.Untransformed
		for _, good := range []bool{f.chosen, unreadable == nil, isPlain, !f.Secondary, !f.ByMass} {
			rank *= 2
			if good {
				rank++
			}
		}
		return rank
	}
	best := map[string]*field{}
	for _, f := range l.values {
		if other := best[f.meaning()]; other == nil || rank(f) > rank(other) {
			best[f.meaning()] = f
		}
	}
	l.drop(func(f *field) string {
		if other := best[f.meaning()]; rank(f) < rank(other) {
			return l.label(other) + " is used instead"
		}
		return ""
	})
	for _, f := range l.values {
		other := best[f.meaning()]
		isAlike := strings.EqualFold(other.Unit, f.Unit) && other.Transform == f.Transform
		if other != f && isAlike && !l.sameCells(f, other) {
			return l.repeated(other, f)
		}
	}
	return nil
}

func (l *layout) sameCells(a, b *field) bool {
	for _, row := range l.group.rows {
		if row.At(a.column) != row.At(b.column) {
			return false
		}
	}
	return true
}

func (l *layout) repeated(a, b *field) error {
	first := 1 + l.left - l.Area.Left // the number that the options give to the block's first column
	return raw.FaultAt(l.headerLine, "%s and %s could both be %s, and they differ", l.label(a), l.label(b), a.meaning()).
		FixedBy(fmt.Sprintf("columns: {%s: <%d or %d>}", a.meaning(), first+a.column, first+b.column))
}

// agree reports whether two columns are the same but for rounding.
func agree(a, b []float64) bool {
	for row := range a {
		if math.Abs(a[row]-b[row]) > 2e-3*math.Abs(a[row]) || (math.IsNaN(a[row]) && !math.IsNaN(b[row])) {
			return false
		}
	}
	return true
}
