// Command generate writes straight-line code for the kernels in which common
// fits spend their time. All others run on a tape.
package main

import (
	"fmt"
	"log"
	"strings"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

var (
	pure     = []helmholtz.Kernel{helmholtz.Isotherm, helmholtz.IsothermSlopes}
	critical = []helmholtz.Kernel{helmholtz.Isotherm, helmholtz.Potentials, helmholtz.BinaryCritical}
	flash    = []helmholtz.Kernel{helmholtz.Isotherm, helmholtz.Potentials, helmholtz.PotentialSlopes}
)

// form is a model of one or two components, and the kernels to write for it.
type form struct {
	label      string
	components int
	options    models.Options
	kernels    []helmholtz.Kernel
}

// sites gives the components, which are named by their index, the same association sites.
func sites(scheme string, components int) (options models.Options) {
	for i := range components {
		options = append(options, models.Option{Name: "sites", Compound: fmt.Sprint(i), Value: scheme})
	}
	return options
}

func twu(mixing string) models.Options {
	return models.Options{{Name: "alpha", Value: "twu"}, {Name: "mixing", Value: mixing}}
}

var listed = map[*models.Definition][]form{
	pcsaft.Definition: {
		{"Pure", 1, sites("none", 1), append(pure, helmholtz.Critical)},
		{"Pure2B", 1, sites("2B", 1), pure},
		{"Binary", 2, sites("none", 2), critical},
	},
	safths.Definition: {
		{"Pure", 1, sites("none", 1), pure},
		{"Pure2B", 1, sites("2B", 1), pure},
		{"Pure4C", 1, sites("4C", 1), pure},
	},
	cubic.PengRobinson: {
		{"Pure", 1, nil, pure[:1]},
		{"Binary", 2, nil, flash},
		{"PureTwu", 1, twu("wilson"), pure[:1]},
		{"BinaryTwu", 2, twu("classic"), flash},
		{"BinaryTwuWilson", 2, twu("wilson"), flash},
		{"BinaryTwuNRTL", 2, twu("nrtl"), flash},
	},
}

func main() {
	for definition, forms := range listed {
		name := strings.ReplaceAll(definition.Name, "-", "")
		programs, err := compile(name, definition, forms)
		if err == nil {
			err = symbolic.WriteGo(name+"_generated.go", "helmholtz", programs)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}

func compile(name string, definition *models.Definition, forms []form) ([]symbolic.Named, error) {
	var programs []symbolic.Named
	for _, f := range forms {
		components := make([]models.Component, f.components)
		for i := range components {
			components[i].Name = fmt.Sprint(i)
		}
		model, err := definition.New(components, f.options)
		if err != nil {
			return nil, err
		}
		component := helmholtz.Mixed
		if f.components == 1 {
			component = 0
		}
		subject := helmholtz.NewSubject(model.(models.Helmholtz), component)
		for _, kernel := range f.kernels {
			programs = append(programs, symbolic.Named{Name: name + f.label + kernel.String(), Program: subject.Program(kernel)})
		}
	}
	return programs, nil
}
