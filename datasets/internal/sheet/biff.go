package sheet

import (
	"encoding/binary"
	"math"
	"slices"
	"unicode/utf16"
)

// This file reads the records of an .xls workbook of Excel 97 to 2003. Their layout is BIFF8, which
// Microsoft documents as [MS-XLS]. The compound file around them is opened by package mscfb.

// The types of record that are read.
const (
	recordFormula     = 0x0006
	recordEnd         = 0x000a
	recordPassword    = 0x002f
	recordFont        = 0x0031
	recordContinue    = 0x003c
	recordSheet       = 0x0085
	recordPackedRun   = 0x00bd // MulRk
	recordStyle       = 0x00e0 // XF
	recordMerged      = 0x00e5
	recordStrings     = 0x00fc // SST
	recordSharedLabel = 0x00fd
	recordNumber      = 0x0203
	recordLabel       = 0x0204
	recordBoolOrError = 0x0205
	recordResult      = 0x0207 // the text that the formula before it gave
	recordRow         = 0x0208
	recordPacked      = 0x027e // RK
	recordFormat      = 0x041e
	recordStart       = 0x0809
)

// record is the data of one record, and of those that continue it. Reading
// past its end gives zeros and sets short.
type record struct {
	kind  int
	parts [][]byte
	short bool
}

// cutRecord returns the first record of a stream, and the rest.
func cutRecord(stream []byte) (r *record, rest []byte, ok bool) {
	for len(stream) >= 4 {
		kind, size := int(binary.LittleEndian.Uint16(stream)), int(binary.LittleEndian.Uint16(stream[2:]))
		if (r != nil && kind != recordContinue) || 4+size > len(stream) {
			break
		}
		if r == nil {
			r = &record{kind: kind}
		}
		r.parts, stream = append(r.parts, stream[4:4+size]), stream[4+size:]
	}
	return r, stream, r != nil
}

// atBreak reports whether one part has been read, and another follows.
func (r *record) atBreak() bool { return len(r.parts) > 1 && len(r.parts[0]) == 0 }

// bits reads an unsigned number of up to eight bytes.
func (r *record) bits(size int) uint64 {
	var value uint64
	for i := range size {
		for r.atBreak() {
			r.parts = r.parts[1:]
		}
		if len(r.parts[0]) == 0 {
			r.short = true
			return 0
		}
		value |= uint64(r.parts[0][0]) << (8 * i)
		r.parts[0] = r.parts[0][1:]
	}
	return value
}

func (r *record) number(size int) int { return int(r.bits(size)) }

func (r *record) skip(size int) {
	for ; size > 0 && !r.short; size-- {
		r.bits(1)
	}
}

// text reads a string whose length has the given size. A run in one of the raised
// fonts gets a caret, as it does in an xlsx workbook.
func (r *record) text(lengthSize int, raisedFonts map[int]bool) string {
	const wide, extended, rich = 1, 4, 8
	length, flags := r.number(lengthSize), r.number(1)
	runs, extension := 0, 0
	if flags&rich != 0 {
		runs = r.number(2)
	}
	if flags&extended != 0 {
		extension = r.number(4)
	}
	var codes []uint16
	for len(codes) < length && !r.short {
		if r.atBreak() {
			flags = r.number(1) // each part states anew how wide its characters are
		}
		codes = append(codes, uint16(r.number(1+flags&wide)))
	}
	for carets := 0; runs > 0 && !r.short; runs-- {
		start, font := r.number(2)+carets, r.number(2)
		if raisedFonts[font] && start < len(codes) {
			codes, carets = slices.Insert(codes, start, '^'), carets+1
		}
	}
	r.skip(extension)
	return string(utf16.Decode(codes))
}

// packed reads an RK number: an integer or the top 30 bits of a float, perhaps times 100.
func (r *record) packed() float64 {
	const hundredfold, integer = 1, 2
	bits := uint32(r.bits(4))
	value := math.Float64frombits(uint64(bits&^3) << 32)
	if bits&integer != 0 {
		value = float64(int32(bits) >> 2)
	}
	if bits&hundredfold != 0 {
		value /= 100
	}
	return value
}
