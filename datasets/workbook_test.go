package datasets

import (
	"archive/zip"
	"bytes"
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"
)

// book builds a workbook with excelize, which shares no code with the reader.
type book struct {
	*excelize.File
	t testing.TB
}

func newBook(t testing.TB) book { return book{excelize.NewFile(), t} }

func (b book) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b book) rows(sheet string, rows ...[]any) book {
	_, err := b.NewSheet(sheet)
	b.must(err)
	for i, row := range rows {
		b.must(b.SetSheetRow(sheet, fmt.Sprint("A", i+1), &row))
	}
	return b
}

func (b book) format(from, to string, builtIn int) book {
	style, err := b.NewStyle(&excelize.Style{NumFmt: builtIn})
	b.must(err)
	b.must(b.SetCellStyle("Sheet1", from, to, style))
	return b
}

func (b book) content() string {
	buffer, err := b.WriteToBuffer()
	b.must(err)
	return buffer.String()
}

func isothermBook(t testing.TB) book {
	return newBook(t).rows("Sheet1", []any{"T/K", "P/kPa", "x1", "y1"}, []any{323.15, 20.5, 0.125, 0.42}, []any{323.15,
		27.25, 0.4, 0.61})
}

func TestWorkbookCellsAreReadRawNotAsDisplayed(t *testing.T) {
	const wholeNumber, perCent = 1, 9
	b := newBook(t).rows("Sheet1",
		[]any{"T/K", "P/kPa", "x1 / %", "y1"}, []any{323.15, 20.5, 0.125, "0,42"}, []any{nil, " 27.25", 0.4, 0.61},
	).format("B2", "B3", wholeNumber).format("C2", "C3", perCent)
	b.must(b.MergeCell("Sheet1", "A2", "A3"))
	table := onlyTable(t, b.content(), aqueous)
	if expect(t, table.Dataset, isotherm); len(table.Notes) != 1 {
		t.Errorf("a merged cell needs no filling down, but the notes are %q", table.Notes)
	}
}

func TestFormulasGiveTheirSavedResults(t *testing.T) {
	b := newBook(t)
	stream, err := b.NewStreamWriter("Sheet1")
	b.must(err)
	b.must(stream.SetRow("A1", []any{"T/K", "x1", "HE [J/mol]"}))
	b.must(stream.SetRow("A2", []any{excelize.Cell{Formula: "25+273.15", Value: 298.15}, 0.2, -750}))
	b.must(stream.Flush())
	expect(t, onlyTable(t, b.content(), aqueous).Dataset, numbers{"T": {298.15}})
}

func TestCellsThatOnlyLookLikeNumbersAreRefused(t *testing.T) {
	uncalculated, raised := isothermBook(t), isothermBook(t)
	uncalculated.must(uncalculated.SetCellValue("Sheet1", "B3", nil))
	uncalculated.must(uncalculated.SetCellFormula("Sheet1", "B3", "B2+1"))
	raised.must(raised.SetCellRichText("Sheet1", "B3", []excelize.RichTextRun{{Text: "27.25"}, {Text: "1",
		Font: &excelize.Font{VertAlign: "superscript"}}}))
	const date = 14
	for cause, b := range map[string]book{
		"no saved result": uncalculated, "is a date": isothermBook(t).format("B3", "B3", date), "is not a number": raised,
	} {
		_, err := readBytes(t, []byte(b.content()), aqueous)
		expectText(t, fmt.Sprint(err), "run.csv[Sheet1]:3:", cause)
	}
}

func TestSheetsAreChosenOrAccountedFor(t *testing.T) {
	b := isothermBook(t).rows("Notes", []any{"Calibrated in May"}).rows("298.15 K", []any{"x1", "HE [J/mol]"},
		[]any{0.2, -750}).
		rows("Old", []any{"T/K", "x1", "HE [J/mol]"}, []any{300, 0.2, -700})
	b.must(b.SetSheetVisible("Old", false))
	all := mustRead(t, b.content(), aqueous)
	if len(all.Tables) != 2 || all.Tables[1].Dataset.Name != "run_298.15 K" {
		t.Fatalf("got the tables %v", all.Tables)
	}
	expect(t, all.Tables[1].Dataset, numbers{"T": {298.15}})
	expectText(t, fmt.Sprint(all.Unused), `sheet "Old" 0 it is hidden`, `sheet "Notes" 0 there is no table`)
	expect(t, onlyTable(t, b.content(), with(aqueous, func(o *Options) { o.Sheets = []string{"old"} })).Dataset,
		numbers{"T": {300}})
	expect(t, onlyTable(t, b.content(), with(aqueous, func(o *Options) { o.Kind = VLE })).Dataset, isotherm)
	_, err := readBytes(t, []byte(b.content()), Options{Sheets: []string{"Shet1"}})
	expectText(t, fmt.Sprint(err), `did you mean "Sheet1"`)
}

func TestAWorkbookThatUnzipsBeyondTheLimitIsRefusedUnread(t *testing.T) {
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml",
		UncompressedSize64: 2 << 30}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	_, err := readBytes(t, content.Bytes(), Options{})
	expectText(t, fmt.Sprint(err), "limit of 1024 MiB")
}
