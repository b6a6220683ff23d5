package blocks

import (
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

type panel struct {
	sheet *sheet.Sheet
	left  int
}

// panels parts a sheet whose tables stand side by side.
func panels(s *sheet.Sheet, r *Request) []panel {
	whole := []panel{{s, 0}}
	at := slices.IndexFunc(s.Rows[:min(len(s.Rows), 200)], r.isHeader)
	if at < 0 || len(r.columns) > 0 {
		return whole
	}
	header := s.Rows[at]
	var columns []int
	var meanings []heading.Heading
	for column := range header.Cells {
		if h := r.heading(header.At(column).Text); h.Symbol != "" {
			columns, meanings = append(columns, column), append(meanings, h)
		}
	}
	starts := startsOfRepeats(meanings)
	if s.Separator == ' ' {
		return spacedPanels(s, header, len(starts))
	}
	if starts == nil {
		starts = startsAfterGaps(header, columns, meanings)
	}
	if len(starts) < 2 || len(starts) > 100 {
		return whole
	}
	// A title over the first panel alone is the title of all, and so is a
	// subtitle, unless the other panels have subtitles of their own.
	second := columns[starts[1]]
	haveSubtitles := slices.ContainsFunc(s.Rows[at+1:], func(row sheet.Row) bool {
		_, words := tally(sheet.Row{Cells: row.Cells[min(len(row.Cells), second):]})
		return words > 0
	})
	isTitle := func(row sheet.Row) bool {
		isLone := len(row.Filled()) == 1 && row.First() < second
		isSubtitle := isLone && !haveSubtitles && len(r.conditionsIn(0, row.At(row.First()).Text)) > 0
		return row.Comment() || (isLone && row.Line < header.Line) || isSubtitle
	}
	var parts []panel
	for i, start := range starts {
		area := sheet.Everything
		area.Left = columns[start]
		if i+1 < len(starts) {
			area.Right = columns[starts[i+1]] - 1
		}
		parts = append(parts, panel{s.Crop(area, isTitle), area.Left})
	}
	return parts
}

// spacedPanels parts text whose header, parted by spaces, says the same several times.
// Spaces do not show to which panel a title belongs, unless each has one that is built alike.
// They do not show which cells a short row lacks either: it goes to the panels on the left
// if it fills them, and if all panels are under one title.
func spacedPanels(s *sheet.Sheet, header sheet.Row, count int) []panel {
	if count < 2 || count > 100 || len(header.Cells)%count != 0 {
		return []panel{{s, 0}}
	}
	width, titledApart := len(header.Cells)/count, false
	parts := make([]panel, count)
	for i := range parts {
		parts[i] = panel{&sheet.Sheet{Separator: s.Separator}, i * width}
	}
	for _, row := range s.Rows {
		shares := slices.Repeat([][]sheet.Cell{row.Cells}, count)
		numbers, words := tally(row)
		isData := numbers > 0 && words == 0
		switch {
		case isData && len(row.Cells)%width == 0 && len(row.Cells) <= len(header.Cells) &&
			(!titledApart || len(row.Cells) == len(header.Cells)):
			shares = slices.Collect(slices.Chunk(row.Cells, width))
		case isData:
			shares = [][]sheet.Cell{{{Text: unplacedRow + s.Sentence(row)}}}
		case repeatsItself(row, count):
			shares = slices.Collect(slices.Chunk(row.Cells, len(row.Cells)/count))
			titledApart = titledApart || numbers > 0 || !slices.Equal(shares[0], shares[1])
		}
		for i, cells := range shares {
			parts[i].sheet.Rows = append(parts[i].sheet.Rows, sheet.Row{Line: row.Line, Cells: cells})
		}
	}
	return parts
}

// unplacedRow turns a row of numbers into text, which is then listed as skipped.
const unplacedRow = "cells of unknown columns: "

// repeatsItself reports whether a row falls into equal parts that start or end alike.
func repeatsItself(row sheet.Row, count int) bool {
	if len(row.Cells)%count != 0 {
		return false
	}
	parts := slices.Collect(slices.Chunk(row.Cells, len(row.Cells)/count))
	last := len(parts[0]) - 1
	return !slices.ContainsFunc(parts, func(part []sheet.Cell) bool {
		return part[0] != parts[0][0] && part[last] != parts[0][last]
	})
}

// startsOfRepeats finds where a header such as "x1 HE x1 HE" begins again.
func startsOfRepeats(meanings []heading.Heading) []int {
	if len(meanings) < 4 {
		return nil
	}
	period := 1 + slices.Index(meanings[1:], meanings[0])
	if period < 2 || len(meanings)%period != 0 || !slices.Equal(meanings[period:], meanings[:len(meanings)-period]) {
		return nil
	}
	var starts []int
	for start := 0; start < len(meanings); start += period {
		starts = append(starts, start)
	}
	return starts
}

// startsAfterGaps finds unlike tables with an empty column between them. Each
// has a composition and a quantity with a unit, which a spacer in one table
// does not leave on both sides.
func startsAfterGaps(header sheet.Row, columns []int, meanings []heading.Heading) []int {
	starts := []int{0}
	for i := 1; i < len(columns); i++ {
		if header.At(columns[i]-1).Text == "" {
			starts = append(starts, i)
		}
	}
	for i, start := range starts {
		part := meanings[start:]
		if i+1 < len(starts) {
			part = meanings[start:starts[i+1]]
		}
		isMeasure := func(h heading.Heading) bool { return h.Symbol.HasUnit() && h.Spread == heading.None }
		isFraction := func(h heading.Heading) bool { return h.Symbol == "x" && h.Spread == heading.None }
		if !slices.ContainsFunc(part, isMeasure) || !slices.ContainsFunc(part, isFraction) {
			return nil
		}
	}
	return starts
}
