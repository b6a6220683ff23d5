package fit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// WithEstimates returns the system's compounds with estimates of the missing constants
// that its model or its vapour uses. Their credits mark them as estimated.
func (s *System) WithEstimates() []datasets.Compound {
	completed := make([]datasets.Compound, len(s.Compounds))
	for i, compound := range s.Compounds {
		completed[i] = compound.Completed()
	}
	whole, besideModel := s.fingerprint(completed), s.usedBesideModel()
	modelTakesNone := whole == s.fingerprint(s.Compounds)
	for i := range completed {
		for _, constant := range completed[i].Constants() {
			if completed[i].Credit(constant).Evidence != datasets.Estimated ||
				slices.Contains(s.Compounds[i].Constants(), constant) || slices.Contains(besideModel, constant) {
				continue
			}
			if modelTakesNone || s.fingerprint(without(completed, i, constant)) == whole {
				completed[i] = completed[i].Without(constant)
			}
		}
	}
	return completed
}

// ConstantsUsed returns, for each compound, the credits of the constants that the system's results rest on.
func (s *System) ConstantsUsed() [][]datasets.Credit {
	credits := make([][]datasets.Credit, len(s.Compounds))
	whole, besideModel := s.fingerprint(s.Compounds), s.usedBesideModel()
	for i, compound := range s.Compounds {
		// Groups that are not listed are found from the structure, which would hide that the listed ones are used.
		bare := slices.Clone(s.Compounds)
		bare[i].SMILES = ""
		for _, constant := range compound.Constants() {
			from, reference := s.Compounds, whole
			if constant == datasets.ConstantUNIFAC || constant == datasets.ConstantDortmund {
				from, reference = bare, s.fingerprint(bare)
			}
			if slices.Contains(besideModel, constant) || s.fingerprint(without(from, i, constant)) != reference {
				credits[i] = append(credits[i], compound.Credit(constant))
			}
		}
	}
	return credits
}

func without(compounds []datasets.Compound, index int, constant datasets.Constant) []datasets.Compound {
	compounds = slices.Clone(compounds)
	compounds[index] = compounds[index].Without(constant)
	return compounds
}

// build returns every form of the system's model for some compounds.
func (s *System) build(compounds []datasets.Compound) ([]models.Model, error) {
	components := make([]models.Component, len(compounds))
	for i, compound := range compounds {
		components[i] = Component(compound)
	}
	return s.Model.Variants(components, s.Options)
}

// fingerprint spells out the model that some compounds give, or why they give none. A model uses
// a constant if the fingerprint changes without it, so no model has to list those that it takes.
// The starts of a fit are left out, as no result rests on them.
func (s *System) fingerprint(compounds []datasets.Compound) string {
	variants, err := s.build(compounds)
	if err != nil {
		return err.Error()
	}
	var text strings.Builder
	for _, variant := range variants {
		fmt.Fprintln(&text, variant.Specified().Form)
		for _, parameter := range variant.Specified().Parameters {
			if !parameter.Guess {
				fmt.Fprintln(&text, parameter.Name, parameter.Value)
			}
		}
	}
	return text.String()
}

// usedBesideModel lists the constants that the vapour and the solids take.
func (s *System) usedBesideModel() []datasets.Constant {
	holds := func(kinds ...datasets.Kind) bool {
		return slices.ContainsFunc(s.Data, func(data *datasets.Dataset) bool { return slices.Contains(kinds, data.Kind) })
	}
	var used []datasets.Constant
	if holds(datasets.SLE) {
		used = append(used, datasets.ConstantMeltingPoint, datasets.ConstantEnthalpyOfFusion)
	}
	switch s.Vapour {
	case phase.DimerisingVapour:
		used = append(used, datasets.ConstantDimerisation)
	case phase.PolarVirialVapour:
		used = append(used, datasets.ConstantDipole)
		fallthrough
	case phase.VirialVapour:
		used = append(used, datasets.ConstantCriticalTemperature, datasets.ConstantCriticalPressure,
			datasets.ConstantCriticalVolume, datasets.ConstantAcentricFactor, datasets.ConstantLiquidVolume)
	}
	if len(s.Data) > 0 && !holds(datasets.VLE, datasets.Azeotrope, datasets.VLLE, datasets.Henry) {
		return used
	}
	if variants, err := s.build(s.Compounds); err == nil {
		if _, needsVapourPressures := variants[0].(models.ExcessGibbs); needsVapourPressures {
			used = append(used, datasets.ConstantVapourPressure)
		}
	}
	return used
}
