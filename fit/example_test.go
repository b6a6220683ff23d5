package fit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/wilson"
)

func ExampleProblem_Solve() {
	data, err := datasets.Load("bundled:mixtures/ethanol+water_vle_*.csv", datasets.Options{})
	if err != nil {
		log.Fatal(err)
	}
	system := fit.System{Model: wilson.Definition, Data: data}
	for _, name := range []string{"ethanol", "water"} {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			log.Fatal(err)
		}
		system.Compounds = append(system.Compounds, compound)
	}
	problem := fit.Problem{Systems: []fit.System{system}}
	result, err := problem.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, deviation := range result.Deviations {
		fmt.Printf("%s: %d points, %.2f %%\n", deviation.Property, deviation.Points, deviation.AARD)
	}
	boiling, err := result.Systems[0].Mixture.BubbleTemperature(101325, []float64{0.5, 0.5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the equimolar liquid boils at %.1f K\n", boiling.T)
	// Output:
	// P: 105 points, 0.65 %
	// y: 58 points, 0.87 %
	// the equimolar liquid boils at 352.9 K
}
