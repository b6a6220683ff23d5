package pipeline

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/suggest"
	"github.com/thermofit/thermofit/reports"
)

// agreement is the relative difference up to which a user's constant is taken for
// another source's value of the bundled one.
const agreement = 0.1

// doubts warns of the constants of an entry under compounds whose units are likely to be wrong.
// For a new compound, bundled has only the name.
func doubts(compound, bundled datasets.Compound) (findings []reports.Finding) {
	for _, constant := range []struct {
		key, unit       string
		size            float64 // of the unit, in SI units
		given, bundled  float64
		least, greatest float64 // in the unit, for any fluid from helium to a heavy oil
	}{
		{"molar_mass", "g/mol", 1e-3, compound.MolarMass, bundled.MolarMass, 2, 1e4},
		{"Tc", "K", 1, compound.CriticalTemperature, bundled.CriticalTemperature, 3, 2000},
		{"Pc", "MPa", 1e6, compound.CriticalPressure, bundled.CriticalPressure, 0.1, 200},
		{"Vc", "cm³/mol", 1e-6, compound.CriticalVolume, bundled.CriticalVolume, 30, 1e4},
		{"liquid_volume", "cm³/mol", 1e-6, compound.LiquidVolume, bundled.LiquidVolume, 10, 1e4},
		{"Tb", "K", 1, compound.BoilingPoint, bundled.BoilingPoint, 3, 1500},
		{"Tm", "K", 1, compound.MeltingPoint, bundled.MeltingPoint, 10, 1500},
		{"enthalpy_of_fusion", "kJ/mol", 1e3, compound.EnthalpyOfFusion, bundled.EnthalpyOfFusion, 0.1, 500},
		{"dipole", "D", 1, compound.Dipole, 0, 0, 20},
	} {
		given, expected := constant.given/constant.size, constant.bundled/constant.size
		switch {
		case given == expected:
		case expected > 0 && math.Abs(given/expected-1) > agreement:
			findings = append(findings, finding(reports.Warning,
				"The %s given for %s is %.4g %s, and the bundled one %.4g %[4]s; check its unit.",
				constant.key, compound.Name, given, constant.unit, expected))
		case given < constant.least || given > constant.greatest:
			findings = append(findings, finding(reports.Warning,
				"The %s given for %s, %.4g %s, is far from that of any common fluid; check its unit.",
				constant.key, compound.Name, given, constant.unit))
		}
	}
	if bundled.VapourPressure != nil && bundled.VapourPressure != compound.VapourPressure {
		findings = append(findings, disagreement(compound, bundled.VapourPressure)...)
	}
	return findings
}

// checkCompoundsUsed finds the entries under compounds that no stage has a use
// for. A slip of the name would otherwise leave the bundled constants in force.
func (p *Pipeline) checkCompoundsUsed() error {
	used := p.compoundsInUse()
	var entries []string
	for _, entry := range p.spec.Compounds {
		entries = append(entries, p.compounds.Canonical(entry.Key))
	}
	hasEntry := func(name string) bool { return slices.Contains(entries, name) }
	withoutEntry := slices.DeleteFunc(slices.Clone(used), hasEntry)
	first := slices.IndexFunc(p.stages, func(s *stage) bool { return s.jobs != nil })
	for i, entry := range p.spec.Compounds {
		if slices.Contains(used, entries[i]) {
			continue
		}
		severity := reports.Note
		if _, unknown := datasets.BundledCompounds().Find(entries[i]); unknown != nil {
			if question := suggest.Slip(entry.Key, withoutEntry); question != "" {
				return entry.Errorf("no stage uses the compound %q%s If not, remove it", entry.Key, question)
			}
			severity = reports.Warning
		}
		s := p.stages[max(first, 0)]
		s.remarks = append(s.remarks,
			finding(severity, "No stage uses %s, so its entry under compounds has no effect.", entry.Key))
	}
	return nil
}

// compoundsInUse lists the compounds of all data and models.
func (p *Pipeline) compoundsInUse() []string {
	var names []string
	for _, s := range p.stages {
		systems := groupBySystem(s.data)
		for _, j := range s.jobs {
			systems = append(systems, j.systems...)
		}
		if s.theory != nil {
			systems = append(systems, s.theory.mixtures...)
		}
		for _, system := range systems {
			names = append(names, system.components...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// disagreement warns of a user's equation that is so far from the bundled one
// that its units or logarithm are likely to be wrong.
func disagreement(compound datasets.Compound, bundled *datasets.VapourPressure) []reports.Finding {
	temperature, given, expected := comparePressures(compound, bundled)
	if !(expected > 0) || math.Abs(given/expected-1) <= agreement {
		return nil
	}
	return []reports.Finding{finding(reports.Warning,
		"The vapour-pressure equation given for %s yields %.4g kPa at %.1f K, and the bundled one %.4g kPa; "+
			"check its units and logarithm.", compound.Name, given/1000, temperature, expected/1000)}
}

// comparePressures evaluates a compound's own equation and the bundled one where both hold, as
// near to the normal boiling point as can be. The pressures are NaN if there is no such place.
func comparePressures(compound datasets.Compound, bundled *datasets.VapourPressure) (temperature, own, other float64) {
	low := max(compound.VapourPressure.MinTemperature, bundled.MinTemperature)
	high := min(cmp.Or(compound.VapourPressure.MaxTemperature, math.Inf(1)), bundled.MaxTemperature)
	if low > high {
		return 0, math.NaN(), math.NaN()
	}
	temperature = min(max(cmp.Or(0.65*compound.CriticalTemperature, compound.BoilingPoint), low), high)
	own, _ = compound.VapourPressure.At(temperature)
	other, _ = bundled.At(temperature)
	return temperature, own, other
}

// nearMiss returns the question that names a compound of the table which an unknown name resembles, or "".
func nearMiss(table *datasets.Compounds, name string) string {
	if _, err := table.Find(name); err == nil {
		return ""
	}
	return suggest.Slip(name, table.Names())
}
