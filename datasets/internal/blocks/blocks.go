// Package blocks finds the tables on a sheet and works out what they hold.
//
// [Read] is its one entry. It goes in three steps:
//
//  1. A scanner parts the sheet into blocks: a header, the rows under it, and a
//     caption, which is all that the text around them says.
//  2. Each column of a block becomes a field, with the meaning of its header, and
//     its rows are grouped by the system that they name.
//  3. A layout settles each group's kind, components and units, and reads its cells.
//
// All that a sheet says counts. What it leaves out is asked for in a [raw.Fault],
// and where it contradicts the request, the fault names both.
package blocks

import (
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// Preface is what is known of a sheet from outside it.
type Preface struct {
	// Kind and Components are stated by the file that NamedBy names. Either may be empty.
	Kind       raw.Kind
	Components []string
	NamedBy    string
	Notes      []string
	// FileName may hint at the kind.
	FileName string
}

// Outcome is what became of one block of a sheet.
type Outcome struct {
	Place  string // "" if the block is all of a text file
	Rows   int
	Tables []*raw.Table // finished
	// Unwanted lists the parts of the block that give no table.
	Unwanted []Unwanted
	// Err says why the block cannot be read. Then it has no tables.
	Err error
}

// Unwanted is some rows that the request does not select, or that cannot be used.
type Unwanted struct {
	Rows     int
	Reason   string
	Unusable bool
}

// Read returns an outcome for each block of a sheet, and at least one.
func Read(s *sheet.Sheet, preface Preface, r *Request) []Outcome {
	blocks, err := findBlocks(s, captionOf(preface), r)
	if err != nil {
		return []Outcome{{Place: SheetPlace(s.Name), Err: err}}
	}
	outcomes := make([]Outcome, len(blocks))
	for i, b := range blocks {
		outcomes[i] = b.read(r)
	}
	return outcomes
}
