package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/xmlstream"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Workbook is an open xlsx, ods or xls file.
//
// An xlsx file is read here and not by excelize, whose row stream does not tell numbers
// from text or dates, nor show merged cells and formulas without a result, and
// whose other calls hold a sheet's whole XML tree in memory.
type Workbook struct {
	Format string // "xlsx", "ods" or "xls"
	// Sheets have their names. [Workbook.Read] gives their rows.
	Sheets []Sheet

	files   map[string]*zip.File
	parts   []string // the file of each sheet
	strings []string
	styles  []Type // what each style makes of a number
	used    budget
}

// IsWorkbook reports whether a file is a zip archive or a compound file, as workbooks are.
func IsWorkbook(content []byte) bool {
	return bytes.HasPrefix(content, []byte("PK\x03\x04")) || bytes.HasPrefix(content, []byte(compoundFileStart))
}

// OpenWorkbook lists the sheets of a workbook.
func OpenWorkbook(content []byte) (*Workbook, error) {
	w := &Workbook{Format: "xls"}
	if bytes.HasPrefix(content, []byte(compoundFileStart)) {
		return w, w.readXLS(content)
	}
	err := w.openArchive(content)
	switch {
	case err != nil:
		return nil, err
	case w.files["xl/workbook.xml"] != nil:
		w.Format, err = "xlsx", w.readIndex()
	case w.files["content.xml"] != nil:
		w.Format, err = "ods", w.readOpenDocument()
	default:
		return nil, errors.New("the file is a zip archive but no xlsx or ods workbook " +
			"(.xlsb and .numbers are not read); save it as .xlsx or CSV")
	}
	if _, isLimit := errors.AsType[*Error](err); err != nil && !isLimit {
		err = fmt.Errorf("the workbook is damaged: %w", err)
	}
	return w, err
}

func (w *Workbook) openArchive(content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return fmt.Errorf("the workbook is damaged or incomplete (%w); save it again", err)
	}
	w.files = map[string]*zip.File{}
	var size uint64
	for _, file := range archive.File {
		// The zip reader fails on a part that is larger than it claims.
		size += min(file.UncompressedSize64, MaxUnzipped+1)
		if size > MaxUnzipped {
			return fmt.Errorf("the workbook unzips to more than the limit of %d MiB; split it", MaxUnzipped>>20)
		}
		w.files[partName(file.Name)] = file
	}
	return nil
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// walk calls visit with each token of a part. A part that is absent has none.
func (w *Workbook) walk(name string, visit func(xml.Token) error) error {
	file := w.files[name]
	if file == nil {
		return nil
	}
	part, err := file.Open()
	if err != nil {
		return err
	}
	defer part.Close()
	for stream := xmlstream.New(part); ; {
		token, err := stream.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = visit(token)
		}
		if err != nil {
			return err
		}
	}
}

// elements calls visit with each start tag of a part.
func (w *Workbook) elements(name string, visit func(xml.StartElement)) error {
	return w.walk(name, func(token xml.Token) error {
		if element, ok := token.(xml.StartElement); ok {
			visit(element)
		}
		return nil
	})
}

func attribute(element xml.StartElement, name string) string {
	for _, attribute := range element.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

func (w *Workbook) readIndex() error {
	byID, byType := map[string]string{}, map[string]string{}
	err := w.elements("xl/_rels/workbook.xml.rels", func(e xml.StartElement) {
		target := attribute(e, "Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("xl", target)
		}
		byID[attribute(e, "Id")], byType[path.Base(attribute(e, "Type"))] = partName(target), partName(target)
	})
	return errors.Join(err, w.readStrings(byType["sharedStrings"]), w.readStyles(byType["styles"]),
		w.elements("xl/workbook.xml", func(e xml.StartElement) {
			if e.Name.Local == "sheet" {
				hidden := strings.HasSuffix(attribute(e, "state"), "idden")
				w.Sheets = append(w.Sheets, Sheet{Name: attribute(e, "name"), Hidden: hidden})
				w.parts = append(w.parts, byID[attribute(e, "id")])
			}
		}))
}

func (w *Workbook) readStrings(name string) error {
	var text richText
	return w.walk(name, func(token xml.Token) error {
		text.take(token)
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "si" {
			w.strings = append(w.strings, text.finish())
			return w.used.spend(0, 0, 1)
		}
		return nil
	})
}

// richText gathers the runs of a string. A raised run gets a caret, so that a
// footnote mark or an exponent does not become one more digit.
type richText struct {
	text                     []byte
	inside, phonetic, raised bool
}

func (r *richText) take(token xml.Token) {
	switch token := token.(type) {
	case xml.StartElement:
		r.inside = token.Name.Local == "t" || token.Name.Local == "v"
		r.phonetic = r.phonetic || token.Name.Local == "rPh"
		r.raised = r.raised || (token.Name.Local == "vertAlign" && attribute(token, "val") == "superscript")
	case xml.EndElement:
		r.inside, r.phonetic = false, r.phonetic && token.Name.Local != "rPh"
	case xml.CharData:
		if r.inside && !r.phonetic {
			if r.raised {
				r.text, r.raised = append(r.text, '^'), false
			}
			r.text = append(r.text, token...)
		}
	}
}

func (r *richText) finish() string {
	text := string(r.text)
	if strings.Contains(text, "_x00") {
		text = escapedControl.ReplaceAllString(text, "")
	}
	*r = richText{text: r.text[:0]}
	return text
}

var (
	escapedControl = lazy.Compile(`_x00[01][0-9A-Fa-f]_`)
	formatLiterals = lazy.Compile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general|standard)`)
	builtInDate    = lazy.Compile(`^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$`)
)

// builtInFormats returns, by their ids, the number formats that show a per cent without being defined.
func builtInFormats() map[string]string { return map[string]string{"9": "0%", "10": "0.00%"} }

// typeOfFormat says what a number format makes of a number.
func typeOfFormat(id string, formats map[string]string) Type {
	format, isDefined := formats[id]
	format = formatLiterals.ReplaceAllString(format, "")
	switch {
	case strings.Contains(format, "%"):
		return Percent
	case strings.ContainsAny(format, "dmyhDMYH"), !isDefined && builtInDate.MatchString(id):
		return Date
	}
	return Stored
}

func (w *Workbook) typeOfStyle(style int) Type {
	if style < 0 || style >= len(w.styles) {
		return Stored
	}
	return w.styles[style]
}

func (w *Workbook) readStyles(name string) error {
	formats, list := builtInFormats(), ""
	return w.elements(name, func(e xml.StartElement) {
		id := attribute(e, "numFmtId")
		switch e.Name.Local {
		case "numFmt":
			formats[id] = attribute(e, "formatCode")
		case "cellXfs", "cellStyleXfs":
			list = e.Name.Local
		case "xf":
			if list == "cellXfs" {
				w.styles = append(w.styles, typeOfFormat(id, formats))
			}
		}
	})
}
