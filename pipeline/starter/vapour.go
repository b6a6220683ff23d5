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
	// Up to about one atmosphere the errors of an ideal vapour mostly cancel.
	const idealUpTo = 1.2e5 // Pa
	boiling := only(s.tables, datasets.VLE, datasets.Azeotrope, datasets.VLLE)
	if boiling == nil {
		return s
	}
	components := componentsOf(p.compounds(s.components, s.tables))
	works := func(v phase.Vapour) bool {
		_, err := v.Correction(componentsOf(p.problem(s.with(vapour(v, "")), s.tables).Systems[0].Compounds))
		return err == nil
	}
	_, pressure := span(boiling, datasets.Pressure)
	acid := slices.IndexFunc(components, func(c models.Component) bool { return c.Family == models.CarboxylicAcid })
	switch {
	case acid >= 0 && works(phase.DimerisingVapour):
		return s.with(vapour(phase.DimerisingVapour, "The molecules of "+components[acid].Name+" pair up in the vapour."))
	case pressure > idealUpTo && works(phase.PolarVirialVapour):
		return s.with(vapour(phase.PolarVirialVapour, fmt.Sprintf("At %.0f kPa the vapour is not ideal.", pressure/1e3)))
	}
	return s.with(vapour(phase.IdealVapour, idealReason(pressure <= idealUpTo && acid < 0)))
}

func idealReason(sound bool) string {
	if sound {
		return "At these pressures the vapour is nearly ideal."
	}
	return "The vapour is not ideal, but the constants that would correct it are not known."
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
		negligible = 0.001
		// Where some ends are missing, a table is scaled on one side only, which needs more of a reason.
		small = 0.01
		// A larger gap is no matter of purity or calibration. To scale it away would
		// hide that the compounds are exchanged, or that a unit is wrong.
		suspect = 0.15
	)
	widest, lacking, least := 0.0, false, negligible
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
	problem := p.problem(s, nil)
	for _, compound := range problem.Systems[0].Compounds {
		e := p.entryFor(compound.Name)
		if compound.VapourPressure == nil && holds(s.tables, datasets.VLE, datasets.Azeotrope, datasets.VLLE) {
			e.lacksVapourPressure = true
		}
		if compound.R == 0 && p.parameters(s) == nil {
			e.lacksSizes = true
		}
	}
}

// firstClause drops the advice from a message.
func firstClause(message string) string {
	clause, _, _ := strings.Cut(message, ";")
	return clause
}
