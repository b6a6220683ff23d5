package starter

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// withVapour chooses how the vapour over a model of G^E is treated.
func (p *planner) withVapour(s *stage) *stage {
	// An ideal vapour errs in γ by some 0.5 % at the first of these pressures, in Pa, and in proportion above.
	// The parameters would absorb that and carry it to other temperatures. Up to the
	// second, a correction that rests on estimated constants is no surer than none.
	const nearlyIdeal, worthEstimates = 1e4, 1.2e5
	boiling := only(s.tables, datasets.VLE, datasets.Azeotrope, datasets.VLLE)
	if boiling == nil {
		return s
	}
	_, pressure := span(boiling, datasets.Pressure)
	known := componentsOf(p.compounds(s.components, s.tables))
	works := func(v phase.Vapour) bool {
		components := known
		if pressure > worthEstimates || v == phase.DimerisingVapour {
			components = componentsOf(p.problem(s.with(vapour(v, "")), s.tables).Systems[0].Compounds)
		}
		_, err := v.Correction(components)
		return err == nil
	}
	acid := slices.IndexFunc(known, func(c models.Component) bool { return c.Family == models.CarboxylicAcid })
	notIdeal := fmt.Sprintf("At %.0f kPa the vapour is not quite ideal", pressure/1e3)
	switch {
	case acid >= 0 && works(phase.DimerisingVapour):
		return s.with(vapour(phase.DimerisingVapour, "The molecules of "+known[acid].Name+" pair up in the vapour."))
	case acid < 0 && pressure <= nearlyIdeal:
		return s.with(vapour(phase.IdealVapour, "At these pressures the vapour is nearly ideal."))
	case works(phase.PolarVirialVapour):
		return s.with(vapour(phase.PolarVirialVapour, notIdeal+"."))
	case works(phase.VirialVapour):
		return s.with(vapour(phase.VirialVapour, notIdeal+"; the polar terms would need a dipole moment."))
	}
	return s.with(vapour(phase.IdealVapour, notIdeal+", but the constants that would correct it are not known."))
}

// withVapourPressures sees that a stage has the best vapour pressures that the data allow: the
// compounds' equations, those scaled to the pure rows of each table, or equations fitted to pure data.
func (p *planner) withVapourPressures(ctx context.Context, s *stage) *stage {
	if !holds(s.tables, datasets.VLE, datasets.Azeotrope, datasets.VLLE) {
		return s
	}
	low, high := span(s.tables, datasets.Temperature)
	for _, compound := range p.compounds(s.components, s.tables) {
		if known := compound.VapourPressure; known != nil && known.Covers(low) && known.Covers(high) {
			continue
		}
		if curve := p.curveFor(ctx, compound, low, high); curve != nil {
			s.from = append(s.from, curve)
		}
	}
	if reason := p.whyEndPoints(s); reason != "" {
		if scaled := s.with(endPoints(reason)); p.hasVapourPressures(scaled) {
			return scaled
		}
	}
	return s
}

// hasVapourPressures reports whether the model can be computed at every row.
// Whether those are enough for its parameters is settled later.
func (p *planner) hasVapourPressures(s *stage) bool {
	_, refused := errors.AsType[*fit.DataError](p.check(s))
	return !refused
}

// whyEndPoints says why the pure rows of the tables should set the vapour pressures, or returns "".
func (p *planner) whyEndPoints(s *stage) string {
	const (
		// Where some ends are missing, a table is scaled on one side only, which needs more of a reason.
		small = 0.01
		// A larger gap is no matter of purity or calibration. To scale it away would
		// hide that the compounds are exchanged, or that a unit is wrong.
		suspect = 0.15
	)
	widest, lacking, least := 0.0, false, 0.0
	for _, compound := range p.problem(s, nil).Systems[0].Compounds {
		if slices.ContainsFunc(only(s.tables, datasets.VLE), func(t table) bool {
			return slices.Contains(t.Components, compound.Name) && endPointsOf([]table{t}, compound.Name) == nil
		}) {
			least = small
		}
		for _, end := range endPointsOf(s.tables, compound.Name) {
			if compound.VapourPressure == nil {
				lacking = true
				continue
			}
			expected, _ := compound.VapourPressure.At(end.T)
			gap := math.Abs(end.P/expected - 1)
			if gap > suspect && compound.VapourPressure.Covers(end.T) {
				return ""
			}
			if gap > widest {
				widest = gap
			}
		}
	}
	switch {
	case lacking:
		return "The vapour pressures are each table's own rows at x = 0 and 1."
	case widest > least:
		return fmt.Sprintf("The rows at x = 0 and 1 are up to %g %% off the vapour-pressure equations, "+
			"which are scaled to them.", rounded(100*widest, 2))
	}
	return ""
}

// boilingPoint is in K and Pa.
type boilingPoint struct{ T, P float64 }

// endPointsOf returns the rows of VLE that are of one compound alone.
func endPointsOf(tables []table, name string) []boilingPoint {
	var ends []boilingPoint
	for _, t := range only(tables, datasets.VLE) {
		place := placeOf(name, t.Components)
		temperatures, pressures := t.Column(datasets.Temperature, 0), t.Column(datasets.Pressure, 0)
		if place < 0 || temperatures == nil || pressures == nil {
			continue
		}
		for row, temperature := range temperatures.Values {
			if t.isEndPoint(row, place) && temperature > 0 && pressures.Values[row] > 0 {
				ends = append(ends, boilingPoint{temperature, pressures.Values[row]})
			}
		}
	}
	return ends
}

// noteLacks marks the constants that a stage needs and that the user has to fill in.
func (p *planner) noteLacks(s *stage) {
	problem, canBeFitted := p.problem(s, nil), false
	for _, compound := range problem.Systems[0].Compounds {
		e := p.entryFor(compound.Name)
		if compound.VapourPressure == nil && holds(s.tables, datasets.VLE, datasets.Azeotrope, datasets.VLLE) {
			e.lacksVapourPressure, canBeFitted = true, true
		}
		if compound.R == 0 && p.parameters(s) == nil {
			e.lacksSizes = true
		}
	}
	if canBeFitted {
		s.fault = fmt.Errorf("%w (add a file of the vapour pressures to the command, and the draft does so)", s.fault)
	}
}

// firstClause drops the advice from a message.
func firstClause(message string) string {
	clause, _, _ := strings.Cut(message, ";")
	return clause
}
