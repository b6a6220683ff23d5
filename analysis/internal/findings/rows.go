package findings

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
)

// rowMisfit is a row's part in the objective.
type rowMisfit struct {
	row     int
	squares float64
	// pull is its residual in the property that is met worst.
	pull float64
}

func (a agreement) rowMisfits() []rowMisfit {
	byProperty := map[datasets.Quantity]float64{}
	var worst datasets.Quantity
	for i := range a.Points {
		if p := &a.Points[i]; counts(p) {
			byProperty[p.Quantity] += p.Residual * p.Residual
			if byProperty[p.Quantity] > byProperty[worst] {
				worst = p.Quantity
			}
		}
	}
	var rows []rowMisfit
	for i := range a.Points {
		p := &a.Points[i]
		if !counts(p) {
			continue
		}
		if len(rows) == 0 || rows[len(rows)-1].row != p.Row {
			rows = append(rows, rowMisfit{row: p.Row})
		}
		own := &rows[len(rows)-1]
		own.squares += p.Residual * p.Residual
		if p.Quantity == worst && p.Component == 0 {
			own.pull = math.Copysign(p.Residual, p.Calculated-p.Measured)
		}
	}
	return rows
}

func rowsOf(misfits []rowMisfit) []int {
	return slices.Sorted(slices.Values(list.Map(misfits, func(m rowMisfit) int { return m.row })))
}

func sortWorstFirst(misfits []rowMisfit) {
	slices.SortFunc(misfits, func(a, b rowMisfit) int { return cmp.Or(cmp.Compare(b.squares, a.squares), a.row-b.row) })
}

func squaresOf(misfits []rowMisfit) float64 {
	return floats.Sum(list.Map(misfits, func(m rowMisfit) float64 { return m.squares }))
}

// dominatingRows names the few rows that spoil the fit of a dataset, if a few do, and says what to do about them.
func (a agreement) dominatingRows() string {
	const leaveOut = " If that is beyond the range you need, limit the load stage with %s."
	set, misfits := a.Dataset, a.rowMisfits()
	if rows, selection := opposedRows(set, misfits); rows != nil {
		return fmt.Sprintf(" It is pulled away from the other rows by %s."+leaveOut, display.Lines(set, rows), selection)
	}
	largest := largestMisfits(misfits)
	if largest == nil {
		return ""
	}
	text := fmt.Sprintf(" Of its misfit, %.0f %% comes from %s.",
		100*squaresOf(largest)/squaresOf(misfits), display.Lines(set, rowsOf(largest)))
	if selection := selectionWithout(set, rowsOf(largest)); selection != "" {
		return text + fmt.Sprintf(leaveOut, selection)
	}
	return text + " Check that against the source."
}

// largestMisfits returns the rows that make two thirds of the squared residuals, if they are few.
func largestMisfits(misfits []rowMisfit) []rowMisfit {
	const most, mostNamed = 2.0 / 3, 5
	total := squaresOf(misfits)
	sortWorstFirst(misfits)
	for count := 1; count <= min(mostNamed, len(misfits)/3); count++ {
		if squaresOf(misfits[:count]) >= most*total {
			return misfits[:count]
		}
	}
	return nil
}

// opposedRows finds a few rows at the highest pressures or temperatures that are off one way while the
// others are off the opposite way. The fit then meets neither group, so that the size of
// the residuals does not single them out. That is how rows near a critical point show.
func opposedRows(set *datasets.Dataset, misfits []rowMisfit) (rows []int, selection string) {
	const oneWay, leastShare = 0.9, 0.1
	// lean is ±1 if all the rows are off the same way.
	lean := func(group []rowMisfit) float64 {
		pulls := list.Map(group, func(m rowMisfit) float64 { return m.pull })
		return floats.Sum(pulls) / floats.Norm(pulls, 1)
	}
	for _, quantity := range []datasets.Quantity{datasets.Pressure, datasets.Temperature} {
		column := set.Column(quantity, 0)
		if column == nil {
			continue
		}
		slices.SortFunc(misfits, func(a, b rowMisfit) int {
			return cmp.Or(cmp.Compare(column.Values[b.row], column.Values[a.row]), a.row-b.row)
		})
		count := slices.IndexFunc(misfits, func(m rowMisfit) bool { return m.pull*misfits[0].pull < 0 })
		if count < 1 || 3*count > len(misfits) {
			continue
		}
		few, others := misfits[:count], misfits[count:]
		if lean(few)*lean(others) < -oneWay && squaresOf(few) > leastShare*squaresOf(misfits) {
			if selection := selectionWithout(set, rowsOf(few)); selection != "" {
				return rowsOf(few), selection
			}
		}
	}
	return nil, ""
}

// selectionWithout returns a key where that leaves out the given rows and no others, if there is one.
func selectionWithout(set *datasets.Dataset, rows []int) string {
	for _, quantity := range []datasets.Quantity{datasets.Pressure, datasets.Temperature, datasets.LiquidFraction} {
		column := set.Column(quantity, 0)
		if column == nil || slices.ContainsFunc(column.Values, math.IsNaN) {
			continue
		}
		kept := slices.Clone(column.Values)
		for _, row := range rows {
			kept[row] = math.NaN()
		}
		kept, dropped := list.Sorted(kept), list.Map(rows, func(row int) float64 { return column.Values[row] })
		end, nearestKept, nearestDropped := "max", kept[len(kept)-1], slices.Min(dropped)
		if nearestDropped <= nearestKept {
			end, nearestKept, nearestDropped = "min", kept[0], slices.Max(dropped)
		}
		gap := nearestDropped - nearestKept
		// The limit is written with five digits, and must not cut through what is meant as one isotherm or isobar.
		if (end == "max") == (gap > 0) && math.Abs(gap) > 0.005*math.Abs(nearestKept) {
			limit := display.Of(quantity).Text(nearestKept + gap/2)
			return fmt.Sprintf("where: {%s: {%s: %s}}", column.Name(), end, strings.ReplaceAll(limit, ",", ""))
		}
	}
	return ""
}
