package helmholtz_test

import (
	"testing"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

func TestAComponentOfAMixtureRunsAsTheGeneratedCodeOfThePureModel(t *testing.T) {
	components := []models.Component{{Name: "hexane", SMILES: "CCCCCC"}, {Name: "methanol", SMILES: "CO"}, {Name: "water"}}
	for _, definition := range []*models.Definition{pcsaft.Definition, safths.Definition} {
		model, err := definition.New(components, nil)
		if err != nil {
			t.Fatal(err)
		}
		for i, component := range components {
			for _, kernel := range []helmholtz.Kernel{helmholtz.Isotherm, helmholtz.IsothermSlopes} {
				if !helmholtz.NewSubject(model.(models.Helmholtz), i).Program(kernel).IsGenerated() {
					t.Errorf("%s of %s in %s runs on a tape; run go generate", kernel, component.Name, definition.Name)
				}
			}
		}
	}
}
