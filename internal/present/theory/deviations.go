package theory

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Deviations sets the variants' mean absolute relative deviations side by side,
// for each mixture that has data and over all of them.
func Deviations(variants []Variant) reports.Section {
	section := reports.Section{Title: "Deviations by mixture",
		Notes: []string{"The mean of |calculated − measured|/measured over the points that could be computed."}}
	for _, pooled := range variants[0].Deviations {
		table := rows{reports.Table{Title: "Deviations in " + string(pooled.Property)}}
		for m, system := range variants[0].Systems {
			if deviationOf(system, pooled.Property).Points > 0 {
				table.deviations(mixtureName(system.Compounds), variants, func(v Variant) fit.Deviation { return deviationOf(v.Systems[m], pooled.Property) })
			}
		}
		table.deviations("all", variants, func(v Variant) fit.Deviation { return pool(v.Deviations, pooled.Property) })
		section.Tables = append(section.Tables, table.Table)
	}
	return section
}

func (r *rows) deviations(mixture string, variants []Variant, deviation func(Variant) fit.Deviation) {
	r.text("mixture", mixture)
	r.number("points", "", float64(deviation(variants[0]).Points))
	for _, variant := range variants {
		found := deviation(variant)
		r.number(variant.Label, "%", found.AARD)
		if pool(variant.Deviations, found.Property).Failed > 0 {
			r.number(variant.Label+", failed", "", float64(found.Failed))
		}
	}
}

func deviationOf(system fit.SystemResult, property datasets.Quantity) fit.Deviation {
	var all []fit.Deviation
	for _, comparison := range system.Comparisons {
		all = append(all, comparison.Deviations...)
	}
	return pool(all, property)
}

// pool joins the counts and the relative deviations of one property.
func pool(deviations []fit.Deviation, property datasets.Quantity) fit.Deviation {
	pooled := fit.Deviation{Property: property}
	for _, deviation := range deviations {
		if deviation.Property != property {
			continue
		}
		pooled.Points, pooled.Failed = pooled.Points+deviation.Points, pooled.Failed+deviation.Failed
		if computed := deviation.Points - deviation.Failed; computed > 0 {
			pooled.AARD += deviation.AARD * float64(computed)
		}
	}
	pooled.AARD /= float64(pooled.Points - pooled.Failed)
	return pooled
}
