package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// legend is what the text around a table says of the measure of its numbers.
type legend struct {
	units []notedUnit // the later prevail
	// These are the lines that speak of gauge pressures, and of fractions by mass. 0 is none.
	gaugeLine, massLine int
	// otherMeasure is a line with the words by which it measures compositions in a way that cannot be converted.
	otherMeasure raw.Remark
}

// notedUnit is from a sentence such as "T in °C, P in mmHg".
type notedUnit struct {
	symbol heading.Symbol
	unit   string
	line   int
}

// ofCompositions starts the sentences that say how the table's compositions are measured.
const ofCompositions = `(?:\b(?:compositions?|fractions?|concentrations?|[xy]\d?|per ?cent)\b|%)[\pL ,:(]{0,20}`

var (
	massWords = lazy.Compile(`(?i)(mass|weight)[ -]?(fraction|%|per ?cent)|wt\.? ?%|` +
		`\b(?:mass|weight) basis|\bbasis\W+(?:mass|weight)|` + ofCompositions + `(?:\bby (?:mass|weight)|\bw/w)|` +
		`\bgew\.?-? ?%|(?:massen|gewichts)(?:anteil|bruch|prozent)|fractions? massique|fracci[oó]n(?:es)? m[aá]sica|` +
		`质量分[数率]|[質重]量分率|массов\pL+ дол`)
	otherMeasures = lazy.Compile(`(?i)\bvol(?:ume|\.)?[ -]?(?:fractions?|%|per ?cent)|` +
		ofCompositions + `(?:\bby volume|\bv/v|\bmultiplied by \d[\d^]*)|` +
		`(?:solubilit|concentration)[^;]*(?:\bin |\(|\[|, ?)(?:m?g|m?mol) ?/ ?(?:l|kg|100 ?(?:g|ml))\b`)
	moleWords = lazy.Compile(`(?i)mol(e|ar)?[ -]?(fraction|%|per ?cent)|purity`)
	// ofSamples finds how the samples were made, or how pure a chemical was: "prepared by mass", "99.8 % w/w".
	ofSamples    = lazy.Compile(`(?i)(?:prepared|determined|made up) by|\d ?(?:% ?\(?(?:[wv]/[wv]|by )|vol|gew)`)
	gaugeWords   = lazy.Compile(`(?i)\b(?:are|is|as) gauge\b|\bgauge pressures\b`)
	absoluteWord = lazy.Compile(`(?i)\babs|\b(?:psi|bar|kpa)a\b`)

	inUnit = lazy.Compile(`(?i)([\pL^]+?)s?(?: values)?(?: is| are)?(?: given)? in ` +
		`((?:deg\.? ?|° ?|mm )?[^\s,;)]*[^\s,;).])`)
	// ofEquation finds a line whose units are those of a correlation, and need not be the table's.
	ofEquation = lazy.Compile(`(?i)\b(?:log|log10|lg|ln|exp|antoine|wagner|eq|equation|correlation|constants)\b`)
)

// take reads one line above or below the table.
func (l *legend) take(line int, text string, r *Request) {
	if !moleWords.MatchString(text) {
		basis := ofSamples.ReplaceAllString(text, ";")
		if massWords.MatchString(basis) {
			l.massLine = line
		}
		if words := otherMeasures.FindString(units.Plain(basis)); words != "" {
			l.otherMeasure = raw.Remark{Line: line, Text: words}
		}
	}
	if gaugeWords.MatchString(text) && !absoluteWord.MatchString(text) {
		l.gaugeLine = line
	}
	l.takeUnits(line, text, r)
}

func (l *legend) takeUnits(line int, text string, r *Request) {
	if len(text) > 400 || !strings.Contains(text, " in ") || ofEquation.MatchString(text) {
		return
	}
	for _, parts := range inUnit.FindAllStringSubmatch(units.Plain(text), -1) {
		symbol, unit := r.heading(parts[1]).Symbol, parts[2]
		if _, err := parseUnit(unit, symbol); err == nil && symbol.HasUnit() {
			l.units = append(slices.Clip(l.units), notedUnit{symbol, unit, line})
		}
	}
}

// takeNotedUnits gives the units of the legend to the columns for which neither header nor options have one.
func (l *layout) takeNotedUnits() {
	for _, f := range l.values {
		if l.statedUnit(f) != "" || l.givenUnit(f) != "" || f.Transform != heading.Untransformed {
			continue
		}
		for _, noted := range slices.Backward(l.caption.units) {
			if noted.symbol == f.Symbol {
				f.Unit = noted.unit
				l.table.Note("the unit of %s is from line %d", f.meaning(), noted.line)
				break
			}
		}
	}
}
