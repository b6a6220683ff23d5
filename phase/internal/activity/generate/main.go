// Command generate writes straight-line code for the kernels that fits spend
// their time in: those of binaries, and of NRTL for ternary tie lines.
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
	"github.com/thermofit/thermofit/phase/internal/activity"
)

func main() {
	binaries := []activity.Kernel{activity.LogGammaSlopes, activity.EnthalpySlopes, activity.Bubble}
	for _, definition := range []*models.Definition{
		calm.Definition, calm.Extended, nrtl.Definition, wilson.Definition, uniquac.Definition,
	} {
		if err := write(definition.Name, definition, 2, binaries); err != nil {
			log.Fatal(err)
		}
	}
	tieLines := []activity.Kernel{activity.LogGammaSlopes, activity.LogGammaByAmounts}
	if err := write("ternary", nrtl.Definition, 3, tieLines); err != nil {
		log.Fatal(err)
	}
}

func write(name string, definition *models.Definition, count int, kernels []activity.Kernel) error {
	// A kernel depends on the form of a model, not on its compounds.
	components := []models.Component{
		{Name: "first", R: 1, Q: 1}, {Name: "second", R: 1, Q: 1}, {Name: "third", R: 1, Q: 1},
	}
	variants, err := definition.Variants(components[:count], nil)
	if err != nil {
		return err
	}
	var programs []symbolic.Named
	for i, variant := range variants {
		for _, kernel := range kernels {
			programs = append(programs, symbolic.Named{
				Name:    fmt.Sprintf("%s%d%s", name, i, kernel),
				Program: kernel.Program(variant.(models.ExcessGibbs)),
			})
		}
	}
	return symbolic.WriteGo(name+"_generated.go", "activity", programs)
}
