package workbook

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/flate"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// archive is the zip file that excelize writes to. Excelize's sheets are empty,
// and get their rows as they pass. Its own cells take over 300 bytes each and cannot
// hold both a formula and a number; its stream writer cuts numbers to 15 digits,
// spills to temporary files and stores the sheets in random order.
type archive struct {
	*zip.Writer
	ctx     context.Context
	sheets  map[string]*layout // by the name of the part
	failure error
}

func newArchive(ctx context.Context, w io.Writer, layouts []*layout) *archive {
	a := &archive{Writer: zip.NewWriter(w), ctx: ctx, sheets: make(map[string]*layout)}
	for i, l := range layouts {
		a.sheets[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = l
	}
	// This trades a fifth in size for a third of the time that compression takes.
	compressor, _ := flate.NewWriter(nil, flate.BestSpeed) // fails only on a bad level
	a.RegisterCompressor(zip.Deflate, func(part io.Writer) (io.WriteCloser, error) {
		compressor.Reset(part)
		return compressor, nil
	})
	return a
}

// Create starts a part of the file, which excelize then writes in one call.
func (a *archive) Create(name string) (io.Writer, error) {
	if a.failure != nil {
		return nil, a.failure
	}
	part, err := a.Writer.Create(name)
	return writerFunc(func(content []byte) (int, error) {
		if l, isSheet := a.sheets[name]; isSheet {
			a.failure = l.fill(a.ctx, part, content)
		} else {
			_, a.failure = part.Write(content)
		}
		return len(content), a.failure
	}), err
}

// Close reports a failure in any part, as excelize does not.
func (a *archive) Close() error {
	if a.failure != nil {
		return a.failure
	}
	return a.Writer.Close()
}

type writerFunc func([]byte) (int, error)

func (write writerFunc) Write(content []byte) (int, error) { return write(content) }

// fill writes the XML of an empty sheet with the rows and the merged cells put in.
// The schema has a filter between the two.
func (l *layout) fill(ctx context.Context, part io.Writer, empty []byte) error {
	head, tail, found := bytes.Cut(empty, []byte("<sheetData></sheetData>"))
	if !found {
		return fmt.Errorf("sheet %s has no place for its rows", l.name)
	}
	w := bufio.NewWriterSize(part, 1<<16) // keeps the first error for Flush
	fmt.Fprintf(w, "%s<sheetData>", head)
	var text []byte
	for index, r := range l.rows() {
		text = l.appendRow(text[:0], index, r)
		if _, err := w.Write(text); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	fmt.Fprint(w, "</sheetData>")
	if l.filter != "" {
		fmt.Fprintf(w, `<autoFilter ref="%s"/>`, l.filter)
	}
	if len(l.merged) > 0 {
		fmt.Fprintf(w, `<mergeCells count="%d"><mergeCell ref="%s"/></mergeCells>`,
			len(l.merged), strings.Join(l.merged, `"/><mergeCell ref="`))
	}
	if _, err := w.Write(tail); err != nil {
		return err
	}
	return w.Flush()
}

// appendRow states the height outright, since no spreadsheet fits a row to merged cells.
func (l *layout) appendRow(text []byte, index int, r row) []byte {
	number := strconv.Itoa(index + 1)
	text = append(append(append(text, `<row r="`...), number...), `" customHeight="1" ht="`...)
	text = append(strconv.AppendInt(text, int64(min(r.height, tallestRow)), 10), '"')
	if r.hidden {
		text = append(text, ` hidden="1"`...)
	}
	text = append(text, '>')
	for i := range r.cells {
		cell := &r.cells[i]
		style := l.styleOf(cell)
		for column := cell.column; column <= cell.last; column++ {
			text = append(append(append(append(text, `<c r="`...), l.letters[column]...), number...), `" s="`...)
			text = append(strconv.AppendInt(text, int64(style), 10), '"')
			if column == cell.column {
				text = cell.appendContent(text)
			} else {
				text = append(text, "/>"...)
			}
		}
	}
	return append(text, "</row>"...)
}

// appendContent completes an element whose start tag is open.
func (c *placed) appendContent(text []byte) []byte {
	formula := ""
	if c.block != nil && c.block.Formula != nil {
		formula = c.block.Formula(c.tableRow, c.tableColumn)
	}
	switch {
	case formula != "" && c.Text != "":
		return fmt.Appendf(text, ` t="str"><f>%s</f><v>%s</v></c>`, inFormula.Replace(formula), escape(c.Text))
	case formula != "" || c.IsNumber:
		text = append(text, '>')
		if formula != "" {
			text = append(append(append(text, "<f>"...), inFormula.Replace(formula)...), "</f>"...)
		}
		if c.IsNumber {
			text = append(grid.AppendExact(append(text, "<v>"...), c.Number), "</v>"...)
		}
		return append(text, "</c>"...)
	case c.Text != "":
		return append(append(append(text, ` t="inlineStr"><is>`...), c.richText()...), "</is></c>"...)
	}
	return append(text, "/>"...)
}

var inFormula = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

var alignments = [...]string{
	typeset.Subscript:   `<vertAlign val="subscript"/>`,
	typeset.Superscript: `<vertAlign val="superscript"/>`,
}

func (c *placed) richText() string {
	if !c.Symbols {
		return textElement(c.Text)
	}
	runs := typeset.Label(c.Text)
	if len(runs) == 1 && runs[0].Level == typeset.Base {
		return textElement(runs[0].Text)
	}
	// A run does not inherit the font of its cell.
	font, bold := c.look().style().Font, ""
	if font.Bold {
		bold = "<b/>"
	}
	var text strings.Builder
	for _, run := range runs {
		fmt.Fprintf(&text, `<r><rPr><rFont val="%s"/>%s<color rgb="FF%s"/><sz val="%g"/>%s</rPr>%s</r>`,
			font.Family, bold, font.Color, font.Size, alignments[run.Level], textElement(run.Text))
	}
	return text.String()
}

// characterCode is how the format writes control characters. Text that looks so must be escaped.
var characterCode = lazy.Compile(`_x[0-9A-Fa-f]{4}_`)

func textElement(text string) string {
	if len(text) > excelize.TotalCellChars {
		text = strings.ToValidUTF8(text[:excelize.TotalCellChars-1], "") + "…"
	}
	if strings.Contains(text, "_x") {
		text = characterCode.ReplaceAllString(text, "_x005F$0")
	}
	return `<t xml:space="preserve">` + escape(text) + "</t>"
}
