package pipeline

import (
	"context"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models/unifac"
	"github.com/thermofit/thermofit/reports"
)

// predictorName is the value of the key missing_pairs.
type predictorName string

func (predictorName) Choices() []string {
	return []string{unifac.Dortmund.Name, unifac.Definition.Name}
}

// fillPairs gives the pairs that have neither data nor values the parameters that reproduce a predictive model.
func (g *jobProblem) fillPairs(name strictyaml.At[predictorName]) error {
	if !name.Given() {
		return nil
	}
	if !g.isSolution() {
		g.ignore("missing_pairs", name.Errorf("missing_pairs needs a model of G^E, and %s is none", g.job.model.Name))
		return nil
	}
	predictor, err := g.pipeline.findModel(string(name.Value))
	if err != nil {
		return name.Wrap(err)
	}
	low, high := g.workingRange()
	// Each pair takes a few milliseconds, so there is nothing to interrupt.
	pairs, err := g.PredictPairs(context.Background(), predictor, low, high)
	if err != nil {
		return name.Wrap(err)
	}
	for _, pair := range pairs {
		for _, setting := range pair.Settings {
			g.Parameters, g.settingPositions = append(g.Parameters, setting), append(g.settingPositions, name.Position)
		}
		g.findings = append(g.findings, finding(reports.Warning,
			"No data are on %s. Its parameters are estimates: they follow the G^E of %s from %.0f to %.0f K, "+
				"to %.2g J/mol.", phrase.Mixture(pair.Compounds), predictor.Name, low, high, pair.Deviation))
	}
	return nil
}

// workingRange returns the temperatures, in K, of the data, or else those of the inherited values, or else usual ones.
func (g *jobProblem) workingRange() (low, high float64) {
	low, high = spanOf(g.data, datasets.Temperature)
	switch {
	case low <= high:
		return low, high
	case g.fitted != nil:
		return float64(g.fitted.Low), float64(g.fitted.High)
	}
	return 298.15, 373.15
}
