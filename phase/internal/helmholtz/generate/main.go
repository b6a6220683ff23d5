// Command generate writes straight-line code for the kernels in which common
// fits spend their time. All others run on a tape.
package main

import (
	"fmt"
	"log"
	"strings"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

var (
	pure   = []helmholtz.Kernel{helmholtz.Isotherm, helmholtz.IsothermSlopes}
	binary = []helmholtz.Kernel{helmholtz.Isotherm, helmholtz.Potentials, helmholtz.BinaryCritical}
)

// form is a model with the sites of each component, and the kernels to write for it.
type form struct {
	sites   []string
	kernels []helmholtz.Kernel
}

var listed = map[*models.Definition][]form{
	pcsaft.Definition: {
		{[]string{"none"}, append(pure, helmholtz.Critical)},
		{[]string{"2B"}, pure},
		{[]string{"none", "none"}, binary},
	},
	safths.Definition: {
		{[]string{"none"}, pure},
		{[]string{"2B"}, pure},
		{[]string{"4C"}, pure},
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
		var components []models.Component
		var options models.Options
		for i, sites := range f.sites {
			components = append(components, models.Component{Name: fmt.Sprint(i)})
			options = append(options, models.Option{Name: "sites", Compound: components[i].Name, Value: sites})
		}
		model, err := definition.New(components, options)
		if err != nil {
			return nil, err
		}
		subject, label := helmholtz.NewSubject(model.(models.Helmholtz), helmholtz.Mixed), "Binary"
		if len(components) == 1 {
			subject, label = helmholtz.NewSubject(subject.Model, 0), "Pure"
		}
		label += strings.ReplaceAll(strings.Join(f.sites, ""), "none", "")
		for _, kernel := range f.kernels {
			programs = append(programs, symbolic.Named{Name: name + label + kernel.String(), Program: subject.Program(kernel)})
		}
	}
	return programs, nil
}
