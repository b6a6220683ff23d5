package screening

import (
	"context"

	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/names"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// Survey is the screening of many datasets. The zero value is that of none.
type Survey struct {
	Sets  []Screened // the vle sets
	Heats []Heats    // one for each binary that has both vle and he sets
}

// Screened is a vle set with its report.
type Screened struct {
	Dataset *datasets.Dataset
	Report
	Diagnosis *Diagnosis // nil unless the table itself seems wrong
}

// Heats is the outcome of [CheckHeats] for one binary.
type Heats struct {
	Mixture  string
	Checks   []HeatCheck
	Obstacle string
}

// Add screens the vle sets among those of one system, and checks them against its he sets.
func (s *Survey) Add(ctx context.Context, system fit.System) {
	basis := reduction.BasisOf(system)
	var binaries []*datasets.Dataset // the first vle set of each
	reports, heats := map[string][]Report{}, map[string][]*datasets.Dataset{}
	for _, set := range system.Data {
		if ctx.Err() != nil {
			return
		}
		mixture := names.Unordered(set.Components)
		if set.Kind == datasets.ExcessEnthalpy {
			heats[mixture] = append(heats[mixture], set)
		}
		if set.Kind != datasets.VLE || len(set.Components) < 2 {
			continue
		}
		if reports[mixture] == nil && len(set.Components) == 2 {
			binaries = append(binaries, set)
		}
		report := Screen(set, basis)
		s.Sets = append(s.Sets, Screened{set, report, Diagnose(set, basis)})
		reports[mixture] = append(reports[mixture], report)
	}
	for _, set := range binaries {
		if mixture := names.Unordered(set.Components); heats[mixture] != nil {
			checks, obstacle := CheckHeats(reports[mixture], heats[mixture])
			s.Heats = append(s.Heats, Heats{phrase.Mixture(set.Components), checks, obstacle})
		}
	}
}
