// Command generate writes straight-line code for the kernels that fits of
// binaries spend their time in.
package main

import (
	"fmt"
	"log"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/uniquac"
	"github.com/thermofit/thermofit/models/wilson"
	"github.com/thermofit/thermofit/phase/activity"
)

func main() {
	for _, definition := range []*models.Definition{calm.Definition, calm.Extended, nrtl.Definition, wilson.Definition, uniquac.Definition} {
		if err := write(definition); err != nil {
			log.Fatal(err)
		}
	}
}

func write(definition *models.Definition) error {
	// A kernel depends on the form of a model, not on its compounds.
	variants, err := definition.Variants([]models.Component{{Name: "first", R: 1, Q: 1}, {Name: "second", R: 1, Q: 1}}, nil)
	if err != nil {
		return err
	}
	var programs []symbolic.Named
	for i, variant := range variants {
		for _, kernel := range []activity.Kernel{activity.LogGammaSlopes, activity.EnthalpySlopes} {
			programs = append(programs, symbolic.Named{
				Name:    fmt.Sprintf("%s%d%s", definition.Name, i, kernel),
				Program: kernel.Program(variant.(models.ExcessGibbs)),
			})
		}
	}
	return symbolic.WriteGo(definition.Name+"_generated.go", "activity", programs)
}
