// Package workbook lays tables and figures out as an .xlsx file with formulas and native charts.
//
// All sheets are laid out first, so that a formula or a link can point anywhere.
// Excelize then makes the file, and the rows are streamed into it: see [archive].
package workbook

import (
	"context"
	"fmt"
	"io"
	"sort"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/figure"
)

// Sheet is one worksheet: a title, and blocks beneath each other.
type Sheet struct {
	Name   string // any text; it is made valid and unique
	Anchor string // by which cells link to the sheet
	Hidden string // a first row that only programs see
	Title  string
	Wide   bool // it is laid out for paper in landscape
	Blocks []*Block
}

// Block is a part of a sheet. Its pieces appear in this order, and any may be missing.
type Block struct {
	Anchor  string
	Heading string
	Major   bool // the heading is larger
	Lead    []grid.Cell
	Cards   []Card
	Figures []*figure.Figure
	// Live leaves the figures' vertical axes to the spreadsheet, and puts them beside the table.
	Live bool

	Hidden []string // rows above the table that only programs see
	Table  grid.Table
	// Formula, if not nil, gives the formula of a cell of the table, or "". The
	// cell's content is stored as its result. It may ask any block for addresses.
	Formula func(row, column int) string
	Footer  int // the number of last rows that sum the others up
	Working int // the number of last columns that are kept off the printed page
	Notes   []string

	sheet    string
	firstRow int   // of the table's body
	starts   []int // the sheet's column at which each of the table's starts
}

// Card is a small diagram between a heading and a few lines.
type Card struct {
	Heading grid.Cell
	Figure  *figure.Figure // may be nil
	Lines   []grid.Cell
}

// Cell is the address of a cell of the table, as in C12.
func (b *Block) Cell(row, column int) string { return cellName(b.starts[column], b.firstRow+row) }

// Fixed is the address of a cell that stays when the formula is copied, as in $C$12.
func (b *Block) Fixed(row, column int) string { return fixedName(b.starts[column], b.firstRow+row) }

// Abroad is the address of a cell as another sheet refers to it.
func (b *Block) Abroad(row, column int) string {
	return reference(b.sheet, b.starts[column], b.firstRow+row, 1)
}

// Range is the address of a column of the table, without its footer.
func (b *Block) Range(column int) string {
	return b.Cell(0, column) + ":" + b.Cell(b.Table.Rows-b.Footer-1, column)
}

// Excel's limits.
const (
	longestName = 31
	mostRows    = excelize.TotalRows
	mostColumns = excelize.MaxColumns
)

// sheetName makes text a valid name for a sheet, of at most the given length.
func sheetName(text string, longest int) string {
	var name strings.Builder
	length := 0
	for _, letter := range text {
		if strings.ContainsRune(`:\/?*[]'"!`, letter) || !unicode.IsGraphic(letter) {
			letter = ' '
		}
		length += utf16.RuneLen(letter)
		if length > longest {
			break
		}
		name.WriteRune(letter)
	}
	return strings.Join(strings.Fields(name.String()), " ")
}

// uniqueName hands out names that differ in more than their case.
func (b *book) uniqueName(text string) string {
	name := sheetName(text, longestName)
	for count := 2; name == "" || b.names[strings.ToLower(name)]; count++ {
		suffix := fmt.Sprintf(" (%d)", count)
		name = strings.TrimSpace(sheetName(text, longestName-len(suffix)) + suffix)
	}
	b.names[strings.ToLower(name)] = true
	return name
}

// book is a workbook in the making. It keeps the first error, so that the
// layout code need not test every call.
type book struct {
	file      *excelize.File
	names     map[string]bool
	anchors   map[string]string // the address of each
	styles    map[look]int
	charts    int
	chartData *layout
	err       error
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Write writes the sheets, of which there must be at least one, followed by a
// sheet with the values behind the charts' curves.
func Write(ctx context.Context, w io.Writer, title string, sheets []Sheet) error {
	b := &book{
		file: excelize.NewFile(), anchors: map[string]string{}, styles: map[look]int{},
		names: map[string]bool{"history": true, strings.ToLower(chartDataSheet): true}, // Excel reserves the first
	}
	defer b.file.Close()
	b.setDefaultFont()
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: title, Creator: "thermofit"}))
	b.check(b.file.SetAppProps(&excelize.AppProperties{Application: "thermofit"}))
	b.chartData = b.newChartData(sheets[0].Hidden)
	var layouts []*layout
	for _, sheet := range sheets {
		if err := ctx.Err(); err != nil {
			return err
		}
		layouts = append(layouts, b.layOut(sheet))
	}
	b.check(b.file.SetSheetName(b.file.GetSheetName(0), layouts[0].name))
	for _, l := range layouts {
		if err := l.declare(ctx); err != nil {
			return err
		}
	}
	if b.charts > 0 {
		layouts = append(layouts, b.chartData)
		if err := b.chartData.declare(ctx); err != nil {
			return err
		}
	}
	return b.save(ctx, w, layouts)
}

func (b *book) save(ctx context.Context, w io.Writer, layouts []*layout) error {
	// Excelize lists these in random order, and equal results must give equal files.
	types := b.file.ContentTypes.Defaults
	sort.Slice(types, func(i, j int) bool { return types[i].Extension < types[j].Extension })
	b.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return newArchive(ctx, w, layouts) })
	return b.file.Write(io.Discard)
}

// columnName is that of a column that counts from 0.
func columnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1) // layout keeps every column on the sheet
	return name
}

// cellName is the address of a cell whose column and row count from 0.
func cellName(column, row int) string { return columnName(column) + strconv.Itoa(row+1) }

func fixedName(column, row int) string { return "$" + columnName(column) + "$" + strconv.Itoa(row+1) }

// reference is the absolute address of count cells, from the given one down.
func reference(sheet string, column, row, count int) string {
	address := "'" + sheet + "'!" + fixedName(column, row)
	if count > 1 {
		address += ":" + fixedName(column, row+count-1)
	}
	return address
}
