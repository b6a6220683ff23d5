package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/blocks"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// otherMarkup finds the start of what many programs export under the name of a workbook.
var otherMarkup = lazy.Compile(`(?i)<(?:!doctype html|html|table|(?:ss:)?workbook|office:document)\b`)

// parse reads a file's content in the format that it shows.
func (r *Reading) parse(content []byte, request *request) error {
	if sheet.IsWorkbook(content) {
		return r.parseWorkbook(content, request)
	}
	text, encoding, err := sheet.Decode(content, request.Encoding)
	if err != nil {
		return err
	}
	switch start := strings.TrimSpace(text); {
	case start == "":
		return errors.New("the file is empty")
	case start[0] == '<' && otherMarkup.MatchString(start[:min(len(start), 1000)]):
		return errors.New("the file is a web page, or a workbook in plain XML; open it in a spreadsheet and save it as .xlsx")
	case start[0] == '<':
		return r.parseThermoML(text, request)
	case strings.HasPrefix(strings.Join(strings.Fields(start[:min(len(start), 100)]), ""), `{"`):
		return errors.New("the file is JSON, which is not read; use CSV, xlsx or ThermoML's XML form")
	}
	if isCompanion(r.File, text) {
		r.Format = "text, " + encoding
		r.leave(Unused{What: "the text", Reason: "it only names the compounds of the table beside it"}, false)
		return nil
	}
	table, err := sheet.ReadText(text)
	if err != nil {
		return err
	}
	r.Format = fmt.Sprintf("text, %s, %s", encoding, table.SeparatorName())
	err = r.parseSheets([]*sheet.Sheet{table}, request.prefaceOf(r.File), request)
	if request.Encoding == "" && sheet.MayBeMisdecoded(text, encoding) {
		return r.doubtEncoding(encoding, err)
	}
	return err
}

// doubtEncoding names the encoding as the likely cause of a fault. Without a fault,
// it warns of a garbled header, which may be one that matters, and of a garbled name.
func (r *Reading) doubtEncoding(encoding string, err error) error {
	doubt := "the file is not in UTF-8 and was taken for " + encoding + ", which may be the wrong encoding"
	if err != nil {
		fault := asError(err)
		fault.Message, fault.Fix = doubt+": "+fault.Message, []string{"encoding: <" + sheet.EncodingExamples + ">"}
		return fault
	}
	isGarbled := func(text string) bool { return sheet.MayBeMisdecoded(text, encoding) }
	hasGarbledHeader := func(use ColumnUse) bool { return isGarbled(use.Header) }
	for i, table := range r.Tables {
		if slices.ContainsFunc(table.Columns, hasGarbledHeader) || slices.ContainsFunc(table.Dataset.Components, isGarbled) {
			r.Tables[i].Warnings = append(r.Tables[i].Warnings, Remark{Text: doubt + "; state it with the key encoding"})
		}
	}
	return nil
}

func (r *Reading) parseWorkbook(content []byte, request *request) error {
	book, err := sheet.OpenWorkbook(content)
	if err != nil {
		return err
	}
	r.Format = book.Format
	chosen, err := r.chooseSheets(book.Sheets, request.Sheets)
	if err != nil {
		return err
	}
	var sheets []*sheet.Sheet
	for _, i := range chosen {
		s, err := book.Read(i)
		if err != nil {
			return inSheet(book.Sheets[i].Name, err)
		}
		sheets = append(sheets, s)
	}
	// The other sheets of a report hold parameters and calculated curves.
	if len(request.Sheets) == 0 && slices.ContainsFunc(sheets, blocks.IsReportData) {
		sheets = slices.DeleteFunc(sheets, func(s *sheet.Sheet) bool { return !blocks.IsReportData(s) })
	}
	return r.parseSheets(sheets, blocks.Preface{FileName: filepath.Base(r.File)}, request)
}

// chooseSheets returns the places of the sheets that are asked for, or else of all that are visible.
func (r *Reading) chooseSheets(sheets []sheet.Sheet, asked []string) ([]int, error) {
	var names []string
	var chosen []int
	for i, s := range sheets {
		names = append(names, s.Name)
		switch {
		case len(asked) > 0:
		case s.Hidden:
			r.leave(Unused{What: blocks.SheetPlace(s.Name), Reason: "it is hidden; name it under sheets to read it"}, false)
		default:
			chosen = append(chosen, i)
		}
	}
	for _, name := range asked {
		i := slices.IndexFunc(names, func(other string) bool {
			return strings.EqualFold(strings.TrimSpace(other), strings.TrimSpace(name))
		})
		if i < 0 {
			hint := cmp.Or(suggest.Hint(name, names), fmt.Sprintf("; the sheets are %q", names))
			return nil, fmt.Errorf("there is no sheet %q%s", name, hint)
		}
		if !slices.Contains(chosen, i) {
			chosen = append(chosen, i)
		}
	}
	return chosen, nil
}

// parseSheets reads every table. One that does not look like data is listed as
// unused, and stops the file only if no other can be read.
func (r *Reading) parseSheets(sheets []*sheet.Sheet, preface blocks.Preface, request *request) error {
	var reason error
	understood := false
	for _, s := range sheets {
		outcomes := blocks.Read(s, preface, request.sheets)
		askedFor := s.Name != "" && len(request.Sheets) > 0 && len(outcomes) == 1
		for _, outcome := range outcomes {
			err := cmp.Or(outcome.Err, r.take(outcome, request))
			fault, isFault := errors.AsType[*raw.Fault](err)
			switch {
			case err == nil:
				understood = true
			case !isFault || !fault.NotData || askedFor:
				return inSheet(s.Name, err)
			case len(s.Rows) > 0:
				r.leave(Unused{outcome.Place, outcome.Rows, fault.Message}, !fault.OtherKind)
				if reason == nil || (outcome.Rows > 0 && asError(reason).Line == 0) {
					reason = inSheet(s.Name, err)
				}
			}
		}
	}
	if !understood {
		return cmp.Or(reason, errors.New("the file holds no table"))
	}
	r.nameTables()
	return nil
}

// take adds the tables of a block that the options select, and lists the rest.
func (r *Reading) take(outcome blocks.Outcome, request *request) error {
	place := cmp.Or(outcome.Place, "the table")
	for _, unwanted := range outcome.Unwanted {
		r.leave(Unused{place, unwanted.Rows, unwanted.Reason}, unwanted.Unusable)
	}
	for _, t := range outcome.Tables {
		table, unwanted, err := request.accept(t)
		switch {
		case err != nil:
			return err
		case unwanted != "":
			r.Unused = append(r.Unused, Unused{place, len(t.Lines), unwanted})
		default:
			r.Tables = append(r.Tables, table)
		}
	}
	return nil
}

func (r *Reading) stem() string {
	name := filepath.Base(strings.TrimPrefix(r.File, bundledPrefix))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// nameTables gives each dataset a name of its own. A report shows a dataset once
// for each stage that used it, so exact repeats under one name are left out.
func (r *Reading) nameTables() {
	seen, counts := map[string]*Dataset{}, map[string]int{}
	var tables []Table
	for _, table := range r.Tables {
		d := table.Dataset
		if first := seen[d.Name]; first != nil && r.Format == "xlsx" && d.Name != "" && sameNumbers(first, d) {
			r.Unused = append(r.Unused, Unused{table.Place, d.Len(), "it repeats " + d.Name})
			continue
		}
		seen[d.Name], tables = d, append(tables, table)
	}
	r.Tables = tables
	for _, table := range tables {
		d := table.Dataset
		d.File, d.Hash = r.File, r.Hash
		for i := range d.Compounds {
			d.Compounds[i].Source = Source{Citation: "as stated in " + filepath.Base(r.File)}
		}
		switch {
		case d.Name == "" && len(tables) > 1:
			d.Name = r.stem() + table.suffix
		case d.Name == "":
			d.Name = r.stem()
		}
		counts[d.Name]++
		if counts[d.Name] > 1 {
			d.Name += fmt.Sprintf("_%d", counts[d.Name])
		}
	}
}

func sameNumbers(a, b *Dataset) bool {
	return slices.Equal(a.Components, b.Components) && slices.EqualFunc(a.Columns, b.Columns, func(a, b Column) bool {
		return a.Name() == b.Name() && slices.Compare(a.Values, b.Values) == 0
	})
}
