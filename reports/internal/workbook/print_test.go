package workbook

import (
	"slices"
	"testing"
)

func TestASheetShrinksOnlyToSaveAPage(t *testing.T) {
	l := &layout{widths: []float64{portraitWidth}}
	for rows, want := range map[int]struct {
		pages  int
		shrunk bool
	}{60: {1, false}, 75: {1, true}, 90: {2, false}} {
		plan := l.planPrinting(slices.Repeat([]float64{lineHeight}, rows))
		scale := (shortSide - 2*plan.sideMargin) / (pointsPerDigit * portraitWidth)
		if len(plan.breaks)+1 != want.pages || (plan.sideMargin > leastSideMargin) != want.shrunk || scale < smallestScale {
			t.Errorf("%d rows get %+v, at the scale %.2f", rows, plan, scale)
		}
		if tall := scale * lineHeight * float64(rows) / float64(want.pages); tall > longSide-topMargin-bottomMargin {
			t.Errorf("%d rows take %.0f points of a page", rows, tall)
		}
	}
}
