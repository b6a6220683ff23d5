package findings

import (
	"fmt"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// falseSplits tells of liquids that the model forms and the data do not show.
func (s systemReview) falseSplits() []reports.Finding {
	split, names := s.FalseSplit, s.Names()
	if split == nil {
		return nil
	}
	temperatures := display.Between(split.MinTemperature, split.MaxTemperature, 4)
	if split.ThreeLiquids {
		return []reports.Finding{falseSplit.Warning("The model splits %s into three liquids at %s K, which the data do not "+
			"show. A flash there will be wrong.", phrase.Mixture(names), temperatures)}
	}
	isBinaryOfMany := split.Pair != [2]string{}
	if isBinaryOfMany {
		names = split.Pair[:]
	}
	text := fmt.Sprintf("The model splits %s into two liquids at %s K and x(%s) = %s",
		phrase.Mixture(names), temperatures, names[0], display.Between(split.MinFraction, split.MaxFraction, 2))
	switch rows := phrase.Count(split.Rows, "row"); {
	case split.Rows == 0 && isBinaryOfMany:
		text += ". No tie line shows that binary to split. If it mixes, add its VLE data and liquid_split: forbidden."
	case split.Rows == 0:
		text += ". The data neither show nor exclude that split, so do not rely on it."
	case isBinaryOfMany:
		text += ", against " + rows + " in which that binary was measured as one liquid. A flash there will be wrong."
	case s.Has(datasets.LLE):
		text += ", beyond the measured split and against " + rows + " measured there as one liquid. " +
			"A flash there will be wrong."
	default:
		text += ", against " + rows + " measured there as one liquid. " +
			"Unless the mixture does split (then add its LLE data), that split is false and a flash will be wrong."
		if s.Family == fitted.ExcessGibbs && fitted.IsFit(s.Result) {
			text += " If it is false, the key liquid_split: forbidden rules it out."
		}
	}
	return []reports.Finding{falseSplit.Warning("%s", text)}
}
