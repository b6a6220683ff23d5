package findings

import (
	"fmt"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// falseSplits tells of two liquids that the model forms and the data do not show.
func (s systemReview) falseSplits() []reports.Finding {
	split, names := s.FalseSplit, s.Names()
	if split == nil {
		return nil
	}
	text := fmt.Sprintf("The model splits %s into two liquids at %s K and x(%s) = %s",
		display.Mixture(names), display.Between(split.MinTemperature, split.MaxTemperature, 4),
		names[0], display.Between(split.MinFraction, split.MaxFraction, 2))
	switch rows := phrase.Count(split.Rows, "row"); {
	case split.Rows == 0:
		text += ". The data neither show nor exclude that split, so do not rely on it."
	case s.Has(datasets.LLE):
		text += ", beyond the measured split and against " + rows + " measured there as one liquid. " +
			"A flash there will be wrong."
	default:
		text += ", against " + rows + " measured there as one liquid. " +
			"Unless the mixture does split (then add its LLE data), that split is false and a flash will be wrong."
	}
	return []reports.Finding{falseSplit.Warning("%s", text)}
}
