// Package screening tests vapour–liquid data for thermodynamic consistency
// before any model is fitted to them. It never changes or removes a point.
//
// The tests are those that NIST's ThermoData Engine (TDE) combines, as its help
// pages at trc.nist.gov/TDE describe them. Each test names the source of its limit.
package screening

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/datasets"
)

// Outcome is what a test found.
type Outcome string

// The outcomes. A test that does not apply has not been passed.
const (
	Passed        Outcome = "passed"
	Failed        Outcome = "failed"
	NotApplicable Outcome = "does not apply"
)

// Test is the result of one test.
type Test struct {
	Name    string
	Outcome Outcome
	// Value is the test's statistic, which passes below Limit. Both are in per
	// cent, and are 0 if the test does not apply.
	Value, Limit float64
	Detail       string // what was found, or why the test does not apply, as a clause
	Source       string // of the limit
}

// Outlier is a point that lies far from the curve through the rest of its set.
type Outlier struct {
	Row      int
	Quantity datasets.Quantity // P or y
	// Deviation is measured less smoothed: relative for P, absolute for y₁.
	Deviation float64
}

// Report is the screening of one dataset.
type Report struct {
	Tests    []Test // always the same five, in the same order
	Outliers []Outlier
	// Quality lies in (0, 1] and can weight the set's squared residuals. It is 1
	// only if every test of the Gibbs–Duhem equation applies and all tests pass.
	Quality float64
	// Swapped says that the set fails as it is but fits with its components exchanged.
	Swapped bool

	data *binary // nil if no test applies
}

// Screen tests a vle dataset against the vapour pressures of its components.
// Whatever cannot be tested comes back as NotApplicable.
func Screen(set *datasets.Dataset, basis reduction.Basis) Report {
	report := screen(set, basis)
	if report.Count(Failed) > 0 && report.Tests[vanNess].Outcome != Passed {
		exchanged := *set
		exchanged.Components = []string{set.Components[1], set.Components[0]}
		mirrored := screen(&exchanged, basis)
		report.Swapped = mirrored.Count(Failed) == 0 && mirrored.Count(Passed) > 0
	}
	return report
}

// The positions of the tests in a Report.
const (
	area = iota
	vanNess
	differential
	infiniteDilution
	pureEnds
)

var tests = [...]struct {
	name, source string
	run          func(*binary) Test
}{
	area: {
		"area", "Redlich–Kister and Herington tests, with the limits of the VLizard program", (*binary).areaTest,
	},
	vanNess:          {"Van Ness", "NIST ThermoData Engine", (*binary).vanNessTest},
	differential:     {"differential", "Kojima's point test, as in NIST ThermoData Engine", (*binary).differentialTest},
	infiniteDilution: {"infinite dilution", "Kojima, as in NIST ThermoData Engine", (*binary).infiniteDilutionTest},
	pureEnds: {
		"pure end points", "NIST ThermoData Engine's test, with the pressure limit of its Van Ness test",
		(*binary).endPointTest,
	},
}

func screen(set *datasets.Dataset, basis reduction.Basis) Report {
	var report Report
	data, obstacle := newBinary(set, basis)
	for _, test := range tests {
		result := notApplicable(obstacle)
		if data != nil {
			result = test.run(data)
		}
		result.Name, result.Source = test.name, test.source
		report.Tests = append(report.Tests, result)
	}
	if data != nil {
		report.data, report.Outliers = data, data.outliers()
	}
	report.Quality = quality(report.Tests)
	return report
}

func notApplicable(reason string) Test { return Test{Outcome: NotApplicable, Detail: reason} }

func judged(value, limit float64, format string, arguments ...any) Test {
	test := Test{Outcome: Failed, Value: value, Limit: limit, Detail: fmt.Sprintf(format, arguments...)}
	if value < limit {
		test.Outcome = Passed
	}
	return test
}

// quality has the form of TDE's factor: that of the end points times the mean of
// the other four, each being limit/value within [0.1, 1]. One of the four that
// does not apply counts ½.
func quality(results []Test) float64 {
	factor := func(test Test, untested float64) float64 {
		if test.Outcome == NotApplicable {
			return untested
		}
		return max(test.Limit/max(test.Value, test.Limit), 0.1)
	}
	sum := 0.0
	for _, test := range results[:pureEnds] {
		sum += factor(test, 0.5)
	}
	return factor(results[pureEnds], 1) * sum / pureEnds
}

// Count returns the number of tests with the given outcome.
func (r Report) Count(outcome Outcome) int { return len(r.names(outcome)) }

func (r Report) names(outcome Outcome) []string {
	var names []string
	for _, test := range r.Tests {
		if test.Outcome == outcome {
			names = append(names, test.Name)
		}
	}
	return names
}

// Doubtful reports whether the set fails more than the infinite-dilution test,
// whose extrapolation magnifies errors too small to matter to a fit.
func (r Report) Doubtful() bool {
	failed := r.Count(Failed)
	return failed > 1 || failed == 1 && r.Tests[infiniteDilution].Outcome != Failed
}

// Serious reports whether the set is off by enough to matter to a fit: it contradicts itself, or is 2.5 % off in a
// vapour pressure. The limits of the other tests are conventions that much usable data miss,
// above all where the mixture is nearly ideal.
func (r Report) Serious() bool {
	return r.Swapped || r.ContradictsItself() || r.Tests[pureEnds].exceeds(2.5)
}

// IsConsistent reports whether some curve of G^E meets both the P and the y of the set.
func (r Report) IsConsistent() bool { return r.Tests[vanNess].Outcome == Passed }

// ContradictsItself reports whether none comes near: the best is off by half as much again as the Van Ness test allows.
func (r Report) ContradictsItself() bool { return r.Tests[vanNess].exceeds(1.5) }

func (t Test) exceeds(multiple float64) bool {
	return t.Outcome == Failed && t.Value >= multiple*t.Limit
}

// Summary says in plain sentences how the named dataset fared.
func (r Report) Summary(name string) string {
	passed, failed := r.names(Passed), r.names(Failed)
	applied := len(passed) + len(failed)
	if applied == 0 {
		return fmt.Sprintf("No consistency test applies to %s: %s.", name, r.Tests[vanNess].Detail)
	}
	text := fmt.Sprintf("%s passes every consistency test that applies to it (%s).", name, strings.Join(passed, ", "))
	if len(failed) > 0 {
		// A wrong level of pressure upsets the last two as well, so it is named before them.
		order := []int{area, vanNess, pureEnds, differential, infiniteDilution}
		telling := list.Map(order, func(i int) Test { return r.Tests[i] })
		first := telling[slices.IndexFunc(telling, func(test Test) bool { return test.Outcome == Failed })]
		share := fmt.Sprintf("%d of the %d consistency tests that apply", len(failed), applied)
		if applied == 1 {
			share = "the one consistency test that applies"
		}
		text = fmt.Sprintf("%s fails %s (%s): %s.", name, share, strings.Join(failed, ", "), first.Detail)
	}
	if r.Swapped {
		text += " It passes with its components exchanged: check their order."
	}
	return text
}
