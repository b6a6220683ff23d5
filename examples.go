// Package thermofit fits thermodynamic models to measured phase equilibria,
// excess properties and critical data.
//
// Package pipeline runs a pipeline file as the command fit does. Package fit
// solves a problem stated in Go, with measurements from package datasets and a
// model from package models/catalog. Package phase solves a model's equilibria,
// and package reports writes the results.
package thermofit

import (
	"embed"
	"io/fs"
)

//go:embed pipeline.yaml examples
var examples embed.FS

// Examples returns the default pipeline, pipeline.yaml, and the folder examples.
func Examples() fs.FS { return examples }
