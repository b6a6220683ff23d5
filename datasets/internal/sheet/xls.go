package sheet

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/richardlehane/mscfb"
)

const compoundFileStart = "\xd0\xcf\x11\xe0"

var errDamagedXLS = errors.New("the file is a damaged .xls workbook, or none; save it as .xlsx")

// workbookStream returns the records of an .xls file.
func workbookStream(content []byte) (stream []byte, err error) {
	defer func() {
		if recover() != nil { // the library trusts the tables of a file
			stream, err = nil, errDamagedXLS
		}
	}()
	file, err := mscfb.New(bytes.NewReader(content))
	if err != nil {
		return nil, errDamagedXLS
	}
	for _, entry := range file.File {
		switch entry.Name {
		case "Workbook":
			return io.ReadAll(io.LimitReader(entry, int64(len(content))))
		case "Book":
			return nil, errors.New("the workbook is of Excel 95 or older; save it as .xlsx")
		case "EncryptedPackage":
			return nil, errPassword
		}
	}
	return nil, errDamagedXLS
}

var errPassword = errors.New("the workbook has a password; save it as .xlsx without one")

// readXLS reads every sheet of an .xls file.
func (w *Workbook) readXLS(content []byte) error {
	stream, err := workbookStream(content)
	if err != nil {
		return err
	}
	starts, err := w.readGlobals(stream)
	if err != nil {
		return err
	}
	// Each sheet ends before the next starts, so no record is read twice.
	ends := append(slices.Sorted(slices.Values(starts)), len(stream))
	for i, start := range starts {
		at, _ := slices.BinarySearch(ends, start)
		if start >= len(stream) {
			return errDamagedXLS
		}
		s := xlsSheet{book: w, rows: map[int]*Row{}}
		w.Sheets[i].Rows, err = s.read(stream[start:min(ends[at+1], len(stream))])
		if err != nil {
			return err
		}
	}
	return nil
}

// readGlobals reads the strings and the styles, lists the worksheets, and returns where each starts.
func (w *Workbook) readGlobals(stream []byte) (starts []int, err error) {
	formats, raisedFonts, fonts := builtInFormats(), map[int]bool{}, 0
	for {
		r, rest, ok := cutRecord(stream)
		if !ok {
			return nil, errDamagedXLS
		}
		stream = rest
		switch r.kind {
		case recordEnd:
			return starts, nil
		case recordPassword:
			return nil, errPassword
		case recordFont:
			r.skip(8)
			raisedFonts[fonts] = r.number(2) == 1
			fonts++
			if fonts == 4 { // no font has this index
				fonts++
			}
		case recordFormat:
			id := strconv.Itoa(r.number(2))
			formats[id] = r.text(2, nil)
		case recordStyle:
			r.skip(2)
			w.styles = append(w.styles, typeOfFormat(strconv.Itoa(r.number(2)), formats))
		case recordSheet:
			start, isHidden, isWorksheet := r.number(4), r.number(1)&3 != 0, r.number(1) == 0
			if isWorksheet {
				starts, w.Sheets = append(starts, start), append(w.Sheets, Sheet{Name: r.text(1, nil), Hidden: isHidden})
			}
		case recordStrings:
			r.skip(4)
			for count := r.number(4); count > 0 && !r.short; count-- {
				w.strings = append(w.strings, r.text(2, raisedFonts))
			}
		}
		if r.short {
			return nil, errDamagedXLS
		}
	}
}

// xlsSheet is the state of reading one sheet's records.
type xlsSheet struct {
	book   *Workbook
	rows   map[int]*Row // by line
	merged []Area
	// The cell of the last formula, whose text follows in a record of its own.
	line, column int
}

func (s *xlsSheet) read(stream []byte) ([]Row, error) {
	// A chart on the sheet has a start and an end of its own.
	for depth, started := 0, false; depth > 0 || !started; started = true {
		r, rest, ok := cutRecord(stream)
		if !ok {
			return nil, errDamagedXLS
		}
		stream = rest
		var err error
		switch {
		case r.kind == recordStart:
			depth++
		case r.kind == recordEnd:
			depth--
		case depth == 1:
			err = s.take(r)
		}
		if r.short {
			err = errDamagedXLS
		}
		if err != nil {
			return nil, err
		}
	}
	var rows []Row
	for _, line := range slices.Sorted(maps.Keys(s.rows)) {
		if row := s.rows[line]; len(row.Cells) > 0 {
			rows = append(rows, *row)
		}
	}
	for _, area := range s.merged {
		if err := s.book.fillDown(rows, area); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func (s *xlsSheet) row(line int) *Row {
	if s.rows[line] == nil {
		s.rows[line] = &Row{Line: line}
	}
	return s.rows[line]
}

func (s *xlsSheet) take(r *record) error {
	switch r.kind {
	case recordRow:
		const zeroHeight = 0x20
		row := s.row(r.number(2) + 1)
		r.skip(10)
		row.Hidden = r.number(1)&zeroHeight != 0
	case recordMerged:
		for count := r.number(2); count > 0 && !r.short; count-- {
			top, bottom, left, right := r.number(2)+1, r.number(2)+1, r.number(2), r.number(2)
			s.merged = append(s.merged, Area{left, top, right, bottom})
		}
	case recordResult:
		return s.set(Cell{Text: r.text(2, nil)})
	case recordPackedRun:
		const entrySize = 6
		s.line, s.column = r.number(2)+1, r.number(2)
		for ; len(r.parts[0]) > entrySize; s.column++ {
			style := r.number(2)
			if err := s.set(s.numberCell(r.packed(), style)); err != nil {
				return err
			}
		}
	case recordNumber, recordPacked, recordSharedLabel, recordLabel, recordBoolOrError, recordFormula:
		s.line, s.column = r.number(2)+1, r.number(2)
		return s.set(s.cellOf(r, r.number(2)))
	}
	return nil
}

func (s *xlsSheet) cellOf(r *record, style int) Cell {
	const notNumber = "#VALUE!"
	switch r.kind {
	case recordPacked:
		return s.numberCell(r.packed(), style)
	case recordLabel:
		return Cell{Text: r.text(2, nil)}
	case recordBoolOrError:
		return Cell{Text: notNumber}
	case recordSharedLabel:
		index := r.number(4)
		if index < 0 || index >= len(s.book.strings) {
			r.short = true
			return Cell{}
		}
		return Cell{Text: s.book.strings[index]}
	}
	// A formula's result that is no number has its top bits set, and its type in the lowest byte.
	const text, empty = 0, 3
	bits := r.bits(8)
	switch {
	case r.kind == recordNumber || bits>>48 != 0xffff:
		return s.numberCell(math.Float64frombits(bits), style)
	case bits&0xff == text || bits&0xff == empty:
		return Cell{}
	}
	return Cell{Text: notNumber}
}

func (s *xlsSheet) numberCell(value float64, style int) Cell {
	return Cell{strconv.FormatFloat(value, 'g', -1, 64), s.book.typeOfStyle(style)}
}

func (s *xlsSheet) set(cell Cell) error {
	if trim(cell.Text) == "" {
		return nil
	}
	return s.book.set(s.row(s.line), s.column, cell)
}
