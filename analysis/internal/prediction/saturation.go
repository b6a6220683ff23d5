package prediction

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase"
)

// predicted is one row of a table of bubble or dew points.
type predicted struct {
	diagrams.Boiling
	err error
	// split says that the liquid is several, whose equilibrium the row gives.
	// unstable says that other phases than the row's would form.
	split, unstable bool
	remark          string
}

// unsolved keeps what was given of a point that failed.
func unsolved(at diagrams.Condition, x, y []float64, err error) []predicted {
	point := phase.Equilibrium{T: at.Value, P: math.NaN(), X: x, Y: y}
	if at.Isobaric() {
		point.T, point.P = point.P, point.T
	}
	return []predicted{{Boiling: at.Boil(point), err: err, remark: err.Error()}}
}

// saturate lists the bubble points and the dew points of all compositions.
func (p *predictor) saturate(at diagrams.Condition, threePhase []phase.ThreePhase) (bubbles, dews []predicted) {
	for _, z := range p.Compositions {
		if p.Stopped() {
			break
		}
		// A mixture under an equation of state can have several of each. Anything else has one.
		if p.Family != fitted.EquationOfState || slices.Contains(z, 1) {
			bubbles = append(bubbles, p.orBoil(at, z, splitBubbles(at, z, threePhase))...)
			dews = append(dews, p.dew(at, z)...)
			continue
		}
		boiling, condensing := p.transitions(at, z)
		boiling = append(boiling, splitBubbles(at, z, threePhase)...)
		if len(z) > 2 {
			boiling = p.orBoil(at, z, boiling)
		}
		if boiling == nil {
			boiling = unsolved(at, z, list.NaNs(len(z)), errNoBubble)
		}
		if condensing == nil {
			condensing = unsolved(at, list.NaNs(len(z)), z, errNoDew)
		}
		bubbles, dews = append(bubbles, numbered(boiling)...), append(dews, numbered(condensing)...)
	}
	for _, rows := range [][]predicted{bubbles, dews} {
		for i := range rows {
			rows[i].addRemark(p.freezing(&rows[i]))
			rows[i].addRemark(p.beyondHenrysLaw(rows[i].X))
		}
	}
	return bubbles, dews
}

var (
	errNoBubble = fmt.Errorf("%w: no stable liquid of this composition boils", phase.ErrNoSolution)
	errNoDew    = fmt.Errorf("%w: no stable vapour of this composition condenses", phase.ErrNoSolution)
)

// transitions lists every stable state at which one phase of an equation of state starts to form another.
func (p *predictor) transitions(at diagrams.Condition, z []float64) (bubbles, dews []predicted) {
	solve := p.Fluid.TransitionsAtTemperature
	if at.Isobaric() {
		solve = p.Fluid.TransitionsAtPressure
	}
	all, err := solve(at.Value, z)
	if err != nil {
		return unsolved(at, z, list.NaNs(len(z)), err), unsolved(at, list.NaNs(len(z)), z, err)
	}
	for _, point := range all {
		if point.Dew { // the feed as it was asked for, without the solver's rounding
			point.Y = z
		} else {
			point.X = z
		}
		row := predicted{Boiling: at.Boil(point.Equilibrium)}
		if point.Liquids {
			row.remark = "both phases are liquids"
		} else if !point.Dew {
			row.Boiling = p.Boil(at, point.Equilibrium)
		}
		if point.Dew {
			dews = append(dews, row)
		} else {
			bubbles = append(bubbles, row)
		}
	}
	return bubbles, dews
}

// freezing names a compound that would crystallise from a row's liquid, were that an ideal solution.
func (p *predictor) freezing(row *predicted) string {
	for i, c := range p.Compounds {
		solubility := math.Exp(c.EnthalpyOfFusion / constants.Gas * (1/c.MeltingPoint - 1/row.T))
		if row.T < c.MeltingPoint && c.EnthalpyOfFusion > 0 && row.X[i] > solubility {
			return c.Name + " may freeze"
		}
	}
	return ""
}

// beyondHenrysLaw remarks on a liquid that holds too much of a gas for that law.
func (p *predictor) beyondHenrysLaw(x []float64) string {
	const dilute = 0.05
	if slices.ContainsFunc(p.gases, func(gas int) bool { return x[gas] > dilute }) {
		return "too much gas for Henry's law"
	}
	return ""
}

func (r *predicted) addRemark(text string) { r.remark = strings.Trim(r.remark+"; "+text, "; ") }

// splitBubbles lists the three-phase states at which a binary's feed boils as two liquids.
func splitBubbles(at diagrams.Condition, x []float64, threePhase []phase.ThreePhase) []predicted {
	var rows []predicted
	for _, state := range threePhase {
		if diagrams.Within(state.LiquidSplit, x[0]) {
			point := phase.Equilibrium{T: state.T, P: state.P, X: x, Y: []float64{state.Vapour, 1 - state.Vapour}}
			remark := "two liquids, x1 = " + display.Rounded(state.Lean, 4) + " and " + display.Rounded(state.Rich, 4)
			rows = append(rows, predicted{Boiling: at.Boil(point), split: true, remark: remark})
		}
	}
	return rows
}

// orBoil returns the bubble points that are known of a feed, or else solves for one.
func (p *predictor) orBoil(at diagrams.Condition, x []float64, known []predicted) []predicted {
	if known != nil {
		return known
	}
	boil := phase.BoilAtTemperature
	if at.Isobaric() {
		boil = phase.BoilAtPressure
	}
	switch state, err := boil(p.Mixture, at.Value, x); {
	case err != nil:
		return unsolved(at, x, list.NaNs(len(x)), err)
	case state.Liquids != nil:
		return []predicted{{Boiling: at.Boil(state.Equilibrium), split: true, remark: describeLiquids(state.Liquids)}}
	default:
		return []predicted{{Boiling: p.Boil(at, state.Equilibrium)}}
	}
}

// describeLiquids is "two liquids, x = (0.1, 0.8, 0.1) and (0.7, 0.1, 0.2)".
func describeLiquids(liquids [][]float64) string {
	count := "two"
	if len(liquids) > 2 {
		count = "three"
	}
	return count + " liquids, x = " + display.Listed(list.Map(liquids, display.Fractions))
}

// numbered orders the rows of one composition, and says of each which it is, if there are several.
func numbered(rows []predicted) []predicted {
	slices.SortStableFunc(rows, func(a, b predicted) int { return cmp.Compare(a.Level.Value, b.Level.Value) })
	for i := 0; len(rows) > 1 && i < len(rows); i++ {
		rows[i].addRemark(fmt.Sprintf("point %d of %d for this composition", i+1, len(rows)))
	}
	return rows
}

// dew is the state at which a vapour starts to condense.
func (p *predictor) dew(at diagrams.Condition, y []float64) []predicted {
	solve := p.Mixture.DewPressure
	if at.Isobaric() {
		solve = p.Mixture.DewTemperature
	}
	point, err := solve(at.Value, y)
	if err != nil {
		return unsolved(at, list.NaNs(len(y)), y, err)
	}
	row := predicted{Boiling: at.Boil(point)}
	if !p.isStableVapour(point) {
		row.unstable, row.remark = true, "unstable: another phase would form first"
	}
	return []predicted{row}
}

// isStableVapour tests the vapour of a dew point just below its pressure, so that its own liquid is not what is found.
func (p *predictor) isStableVapour(point phase.Equilibrium) bool {
	const below = 0.999
	state, err := p.Flash(point.T, below*point.P, point.Y)
	return err == nil && len(state.Phases) == 1
}
