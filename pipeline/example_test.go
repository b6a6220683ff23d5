package pipeline_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/thermofit/thermofit/pipeline"
)

func Example() {
	const file = `
version: 1
stages:
  - name: measured
    load: {files: ["bundled:mixtures/ethanol+n-heptane_*"]}
  - name: calm
    fit: {data: [measured], model: calm}
`
	out, err := os.MkdirTemp("", "thermofit")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	opened, err := pipeline.Parse(ctx, "pipeline.yaml", []byte(file))
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := opened.Run(ctx, pipeline.RunOptions{Out: out})
	if err != nil {
		log.Fatal(err)
	}
	os.RemoveAll(out)
	stage := outcome.Results.Stages[1]
	fmt.Printf("%s: %s, objective %.0f\n", stage.Name, stage.Status, *stage.Objective)
	// Output: calm: converged, objective 1015
}
