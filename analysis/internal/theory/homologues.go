package theory

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/skeleton"
	"github.com/thermofit/thermofit/reports"
)

// Homologues draws the critical constants of alkanes against their number of
// carbons, beside the tabulated ones. Unless scaledTo is empty, each curve is
// multiplied so as to pass through that compound's, which must be among them.
func Homologues(variants []Variant, scaledTo string) (reports.Section, error) {
	compounds, carbons := variants[0].compounds(), map[string]float64{}
	for _, compound := range compounds {
		found, err := skeleton.Identify(compound.Name, compound.SMILES)
		if err != nil {
			return reports.Section{}, fmt.Errorf("homologues counts the carbons of alkanes, and %s is none: %w",
				compound.Name, err)
		}
		carbons[compound.Name] = float64(found.Len())
	}
	byCarbons := func(a, b datasets.Compound) int { return cmp.Compare(carbons[a.Name], carbons[b.Name]) }
	slices.SortStableFunc(compounds, byCarbons)
	section := reports.Section{Title: "Homologues"}
	calculated := make([]purePoints, len(variants))
	for v, variant := range variants {
		var err error
		calculated[v], err = variant.purePoints()
		if err != nil {
			return reports.Section{}, err
		}
	}
	if scaledTo != "" {
		section.Notes = []string{fmt.Sprintf(
			"Each curve is scaled on its own, so as to pass through the measured value of %s.", scaledTo)}
		for _, points := range calculated {
			points.scaleTo(compounds[indexOf(compounds, scaledTo)])
		}
	}
	for _, property := range criticalProperties {
		chart := reports.Chart{Title: property.title, X: reports.Axis{Label: "carbons"}, Y: property.axis}
		table, measured := rows{reports.Table{Title: property.title}}, reports.Series{Name: "measured", Style: reports.Points}
		for _, compound := range compounds {
			count, value := carbons[compound.Name], property.of(tabulated(compound))
			measured.X, measured.Y = append(measured.X, count), append(measured.Y, value)
			table.text("compound", compound.Name)
			table.number("carbons", "", count)
			table.number("measured", property.axis.Unit, value)
			for v, variant := range variants {
				model := property.of(calculated[v][compound.Name])
				extend(&chart, variant.Label, count, model)
				table.number(variant.Label, property.axis.Unit, model)
				table.number(variant.Label+" dev", "%", 100*(model/value-1))
			}
		}
		chart.Series = append(chart.Series, measured)
		section.Charts, section.Tables = append(section.Charts, chart), append(section.Tables, table.Table)
	}
	return section, nil
}

func (p purePoints) scaleTo(compound datasets.Compound) {
	excess := p[compound.Name].over(tabulated(compound))
	for name, point := range p {
		p[name] = point.over(excess)
	}
}

var criticalProperties = []struct {
	title string
	axis  reports.Axis
	of    func(critical) float64
}{
	{"Critical pressure", reports.Axis{Label: "Pc", Unit: "MPa"}, func(c critical) float64 { return c.pressure }},
	{"Critical temperature", reports.Axis{Label: "Tc", Unit: "K"}, func(c critical) float64 { return c.temperature }},
	{"Critical volume", reports.Axis{Label: "Vc", Unit: "cm³/mol"}, func(c critical) float64 { return c.volume }},
}
