package blocks

import (
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// flagWords are what stands beside a row of a phase diagram to mark a special state.
var flagWords = []struct {
	kind    raw.Kind
	pattern *lazy.Regexp
}{
	{raw.Critical, lazy.Compile(`(?i)^\W*(?:crit|critical(?: point)?|c\.?p)\W*$`)},
	{raw.Azeotrope, lazy.Compile(`(?i)^\W*(?:az|azeo|azeotrope|azeotropic(?: point)?)\W*$`)},
	{raw.VLLE, lazy.Compile(`(?i)^\W*(?:3pl?|vlle|llve?|(?:3|three)[ -]?phases?(?: point| line)?)\W*$`)},
}

var flagHeader = lazy.Compile(`(?i)^(?:flag|type|label|state|point|kind)?$`)

// findFlags notes, by row, the kinds that words in the columns without numbers give.
// An azeotrope is also a point of VLE, so a mere remark that it is one changes nothing.
func (l *layout) findFlags() {
	for i := range l.all {
		f := &l.all[i]
		if f.reason != noNumbers {
			continue
		}
		isForFlags := flagHeader.MatchString(f.header)
		for index, row := range l.group.rows {
			kind := flagIn(row.At(f.column).Text)
			if kind == "" || (kind == raw.Azeotrope && !isForFlags) {
				continue
			}
			if l.flags == nil {
				l.flags = map[int]raw.Kind{}
			}
			l.flags[index], f.reason = kind, "it flags rows of other kinds"
		}
	}
}

func flagIn(text string) raw.Kind {
	if len(text) < 2 || len(text) > 24 {
		return ""
	}
	for _, flag := range flagWords {
		if flag.pattern.MatchString(text) {
			return flag.kind
		}
	}
	return ""
}

// isDiagram reports whether a table that is read as a kind may have rows of other kinds.
func (l *layout) isDiagram(kind raw.Kind) bool {
	switch kind {
	case raw.VLE, raw.LLE:
		return len(l.flags) > 0
	case raw.VLLE:
		isStated := l.caption.kind != "" || l.caption.topic.names(raw.VLLE) && !l.isBinarySeries()
		return len(l.flags) > 0 || !isStated && l.has(raw.VapourFraction) && l.has(raw.SecondLiquidFraction)
	}
	return false
}
