// Package workbook lays tables and figures out as an .xlsx file with native charts.
package workbook

import (
	"archive/zip"
	"compress/flate"
	"context"
	"fmt"
	"io"
	"sort"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/figure"
)

// Sheet is one worksheet: from the top its title, lead, tables and notes, and
// its charts to their right.
type Sheet struct {
	Name    string // as SheetName returns it, and unique
	Title   string
	Lead    []grid.Cell
	Tables  []grid.Table
	Notes   []string
	Figures []*figure.Figure
}

// LongestName is the most characters that the name of a sheet can have.
const LongestName = 31

// SheetName makes text a valid name for a sheet.
func SheetName(text string) string {
	var name strings.Builder
	length := 0
	for _, letter := range text {
		if strings.ContainsRune(`:\/?*[]'"!`, letter) || !unicode.IsGraphic(letter) {
			letter = ' '
		}
		if length += utf16.RuneLen(letter); length > LongestName {
			break
		}
		name.WriteRune(letter)
	}
	return strings.Join(strings.Fields(name.String()), " ")
}

// Write writes the sheets, of which there must be at least one, followed by a
// sheet with the values behind the charts' curves.
func Write(ctx context.Context, w io.Writer, title string, sheets []Sheet) error {
	b := &book{file: excelize.NewFile(), styles: make(map[look]int)}
	defer b.file.Close()
	b.file.SetZipWriter(fastZip)
	b.setDefaultFont()
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: title, Creator: "thermofit"}))
	b.check(b.file.SetAppProps(&excelize.AppProperties{Application: "thermofit"}))
	b.check(b.file.SetSheetName(b.file.GetSheetName(0), sheets[0].Name))
	for _, sheet := range sheets {
		if err := ctx.Err(); err != nil {
			return err
		}
		if b.addSheet(sheet); b.err != nil {
			return fmt.Errorf("sheet %s: %w", sheet.Name, b.err)
		}
	}
	if b.addChartData(); b.err != nil {
		return fmt.Errorf("sheet %s: %w", chartDataSheet, b.err)
	}
	// Excelize lists these in random order, and equal results must give equal files.
	types := b.file.ContentTypes.Defaults
	sort.Slice(types, func(i, j int) bool { return types[i].Extension < types[j].Extension })
	return b.file.Write(w)
}

// book is a workbook in the making. It keeps the first error, so that the
// layout code need not test every call.
type book struct {
	file      *excelize.File
	styles    map[look]int
	charts    int
	chartData []chartBlock
	err       error
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

// fastZip trades a fifth in size for a third of the time that compression takes.
func fastZip(w io.Writer) excelize.ZipWriter {
	archive := zip.NewWriter(w)
	compressor, _ := flate.NewWriter(nil, flate.BestSpeed) // fails only on a bad level
	archive.RegisterCompressor(zip.Deflate, func(part io.Writer) (io.WriteCloser, error) {
		compressor.Reset(part)
		return compressor, nil
	})
	return archive
}

// cellName is the address of a cell whose column and row count from 0.
func cellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1) // off the sheet it is "", which its user refuses
	return name
}

// reference is the absolute address of count cells, from the given one down.
func reference(sheet string, column, row, count int) string {
	letters, _ := excelize.ColumnNumberToName(column + 1)
	address := fmt.Sprintf("'%s'!$%s$%d", sheet, letters, row+1)
	if count > 1 {
		address += fmt.Sprintf(":$%s$%d", letters, row+count)
	}
	return address
}
