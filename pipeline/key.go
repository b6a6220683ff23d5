package pipeline

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/pipeline/internal/cache"
	"github.com/thermofit/thermofit/reports"
)

// keyOf names the result of a job in the store.
func (r *run) keyOf(s *stage, g *jobProblem) (cache.Key, error) {
	inputs := g.inputs(s)
	if origin := s.soleFit(); origin != nil {
		behind, err := r.poseAgain(origin)
		if err != nil {
			return "", err
		}
		inputs.Behind = new(behind.inputs(origin))
	}
	return cache.KeyOf(inputs)
}

// jobInputs is everything that a job's result depends on, apart from the program.
// It holds no position in the pipeline file and nothing of other jobs, so that an
// edit repeats only the work that it concerns.
type jobInputs struct {
	Name, Model  string
	Formulas     []reports.Formula
	Stage        *stageSpec
	Seed         uint64
	Presentation analysis.Options
	Inherited    []fit.Setting
	Covered      *reports.Interval
	Behind       *jobInputs // of the fit that gives a prediction its bands
	Systems      []systemInputs
}

type systemInputs struct {
	Model, Vapour string
	EndPoints     bool
	Options       models.Options
	Compounds     []datasets.Compound
	Data          []dataInputs
}

type dataInputs struct {
	Name, File, Hash string
	Components       []string
	// A file's hash does not cover what a file beside it says of its compounds and its source.
	Values string
	Source datasets.Source
	Loader string
	Load   loadSpec
}

func (g *jobProblem) inputs(s *stage) jobInputs {
	inputs := jobInputs{
		Name: g.job.name, Model: g.job.model.Name, Formulas: g.formulas(), Stage: s.stageSpec, Seed: g.Seed,
		Presentation: s.presentation(g), Inherited: g.Inherited, Covered: g.fitted,
	}
	data := g.data
	for _, system := range g.Systems {
		own := systemInputs{
			Model: system.Model.Name, Vapour: string(system.Vapour), EndPoints: system.EndPoints, Options: system.Options,
			Compounds: system.Compounds,
		}
		for _, m := range data[:len(system.Data)] {
			load := *m.loader.Load
			load.Files, load.CriticalConstants = nil, nil
			own.Data = append(own.Data, dataInputs{
				m.Name, m.File, m.Hash, m.Components, hashOfValues(m.Dataset), m.Source, m.loader.name, load,
			})
		}
		inputs.Systems, data = append(inputs.Systems, own), data[len(system.Data):]
	}
	return inputs
}

// hashOfValues hashes the columns of a dataset, which JSON cannot hold where they have NaN.
func hashOfValues(data *datasets.Dataset) string {
	hash := sha256.New()
	var bits [8]byte
	for _, column := range data.Columns {
		hash.Write([]byte(column.Name()))
		for _, values := range [][]float64{column.Values, column.Uncertainties} {
			for _, value := range values {
				binary.LittleEndian.PutUint64(bits[:], math.Float64bits(value))
				hash.Write(bits[:])
			}
		}
	}
	return hex.EncodeToString(hash.Sum(nil))
}
