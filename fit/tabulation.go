package fit

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/phase"
)

// expectRows lets a solution evaluate its model for several of a table's rows at once.
// It reports whether the solution then expects every fitted row.
func expectRows(t *table, solution *phase.Solution) (all bool) {
	temperatures, fractions := make([]float64, 0, len(t.rows)), make([][]float64, 0, len(t.rows))
	all = true
	for i := range t.rows {
		switch r := &t.rows[i]; {
		case !r.fitted:
		case r.x != nil && r.T > 0:
			temperatures, fractions = append(temperatures, r.T), append(fractions, r.x)
		default:
			all = false
		}
	}
	solution.ExpectStates(temperatures, fractions)
	return all
}

// tabulation is a table whose fitted observations need no solver, so that a kernel gives them
// outright, with their slopes. It spares the work that a calculator does for each row.
type tabulation struct {
	outputs *symbolic.Block
	entries []tabulated // one for each residual
}

// tabulated says where a fitted observation is found.
type tabulated struct {
	observation   int32 // in the table
	place, output int32 // in the block
}

// tabulate returns nil for a block that is left to its calculator. The model has
// the given number of parameters, and free says which of them need slopes.
func tabulate(b *block, parameters int, free func(parameter int) bool) *tabulation {
	solution, isSolution := b.mixture.(*phase.Solution)
	if !isSolution || !expectRows(b.table, solution) {
		return nil
	}
	width := 1 + parameters
	made := &tabulation{entries: listEntries(b.table, width)}
	if made.entries == nil {
		return nil
	}
	observed := make([]bool, 1+len(b.table.system.Compounds)) // by value of the kernel
	for _, entry := range made.entries {
		observed[int(entry.output)/width] = true
	}
	wanted := func(output int) bool {
		value, place := output/width, output%width
		return observed[value] && (place == 0 || free(place-1))
	}
	switch b.calculator.(type) {
	case plainCalculator:
		made.outputs = solution.TabulateBubbles(wanted)
	case *excessCalculator:
		made.outputs = solution.TabulateEnthalpies(wanted)
	}
	if made.outputs == nil {
		return nil
	}
	return made
}

// listEntries returns nil unless all that is fitted is H^E, or P and y at a given T.
// Each value of a kernel is followed by its slopes, which makes the given width.
func listEntries(t *table, width int) []tabulated {
	entries, place := make([]tabulated, 0, t.fitted), int32(0)
	for i := range t.rows {
		r := &t.rows[i]
		if !r.fitted {
			continue
		}
		for k, observed := range t.observed(r) {
			value := 0
			switch observed.quantity {
			case datasets.Enthalpy, datasets.Pressure:
			case datasets.VapourFraction:
				value = 1 + t.index[observed.component]
			default:
				return nil
			}
			if observed.weight > 0 {
				entries = append(entries, tabulated{int32(r.from + k), place, int32(value * width)})
			}
		}
		place++
	}
	return entries
}

// evaluateTabulated is [evaluator.evaluateBlock] for a block that has a tabulation.
func (e *evaluator) evaluateTabulated(b *block, links []link, residuals, jacobian []float64) {
	const entriesBetweenChecks = 1024
	width := len(e.layout.free)
	defer b.tabulation.outputs.Rest()
	for i, entry := range b.tabulation.entries {
		if i%entriesBetweenChecks == 0 && e.interrupted() {
			return
		}
		observed := &b.table.observations[entry.observation]
		outputs := b.tabulation.outputs.Row(int(entry.place))[entry.output*symbolic.Stride:]
		if !finite.All(outputs[0]) || observed.spansDecades && outputs[0] <= 0 {
			residuals[i], _ = e.weigh(observed, &estimate{err: phase.ErrNoSolution})
			continue
		}
		residual, scale := e.deviation(observed, outputs[0])
		residuals[i] = residual
		if len(jacobian) > 0 {
			addStridedSlope(jacobian[i*width:][:width], scale, outputs[symbolic.Stride:], links)
		}
	}
}

// addStridedSlope is [addSlope] for a block's outputs. Inlined, its loop would be short of registers.
//
//go:noinline
func addStridedSlope(gradient []float64, scale float64, slopes []float64, links []link) {
	for i := range links {
		l := &links[i]
		gradient[l.axis] += scale * l.factor * slopes[l.place*symbolic.Stride]
	}
}
