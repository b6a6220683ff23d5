package prediction

import (
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// predictLiquids gives a section for each temperature at which the liquid splits.
func (p *predictor) predictLiquids(conditions []diagrams.Condition) {
	isotherms := list.Filter(conditions, func(at diagrams.Condition) bool { return !at.Isobaric() })
	drawn := list.Thin(isotherms, mostDrawn)
	for _, at := range isotherms {
		section := reports.Section{Title: "Two liquids at " + at.String()}
		splits := slices.Concat(each(p, p.Compositions, func(z []float64) []phaseRow {
			if rows, err := p.flashRows(at.Value, 0, z); err == nil && len(rows) > 1 {
				return rows
			}
			return nil
		})...)
		if splits != nil {
			table := p.flashTable(splits, false)
			table.Title = "The feeds that split, with no vapour"
			section.Tables = append(section.Tables, table)
		}
		if len(p.Compounds) == 3 && p.draws && slices.Contains(drawn, at) {
			p.ternary().AddLiquids(&section, at.Value, 0)
			p.glanceAt(section.Charts[:min(1, len(section.Charts))]...)
		}
		if section.Tables != nil {
			p.add(section)
		}
	}
}

// predictSolids gives the liquidus of a binary whose compounds both have a melting point and an enthalpy of fusion.
func (p *predictor) predictSolids() {
	if len(p.Compounds) != 2 || p.Stopped() || slices.Contains(p.Solids(), phase.Solid{}) {
		return
	}
	section := p.binary().Liquidus(p.Compositions)
	if section.Tables == nil {
		return
	}
	if !p.draws {
		section.Charts = nil
	}
	section.Notes = append(section.Notes, "The model is used here at these temperatures, whatever it was fitted at.")
	p.add(section)
}
