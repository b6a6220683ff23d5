package theory

import (
	"iter"
	"slices"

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
		for _, mixture := range variants[0].measuredMixtures() {
			if variants[0].deviationOf(mixture, pooled.Property).Points > 0 {
				own := func(v Variant) fit.Deviation { return v.deviationOf(mixture, pooled.Property) }
				table.deviations(mixture, variants, own)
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

// comparisons yields each dataset under the name of its own compounds, so that
// data on a pure compound stay apart from those on the mixture that it is drawn with.
func (v Variant) comparisons() iter.Seq2[string, fit.Comparison] {
	return func(yield func(string, fit.Comparison) bool) {
		for _, system := range v.Systems {
			for _, comparison := range system.Comparisons {
				var compounds []datasets.Compound
				for _, index := range slices.Sorted(slices.Values(comparison.Index)) {
					compounds = append(compounds, system.Compounds[index])
				}
				if !yield(mixtureName(compounds), comparison) {
					return
				}
			}
		}
	}
}

func (v Variant) measuredMixtures() []string {
	var mixtures []string
	for mixture := range v.comparisons() {
		if !slices.Contains(mixtures, mixture) {
			mixtures = append(mixtures, mixture)
		}
	}
	return mixtures
}

func (v Variant) deviationOf(mixture string, property datasets.Quantity) fit.Deviation {
	var all []fit.Deviation
	for name, comparison := range v.comparisons() {
		if name == mixture {
			all = append(all, comparison.Deviations...)
		}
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
