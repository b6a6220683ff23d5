package datasets

import (
	"errors"
	"fmt"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// Error says why a file cannot be read.
type Error struct {
	File    string
	Sheet   string // "" unless the file is a workbook
	Line    int    // the line or the sheet's row; 0 if the fault has no one place
	Message string
	// Fix holds the lines to add to a load stage, if that would help.
	Fix []string
}

// Error gives the place, the fault and the lines to add.
func (e *Error) Error() string {
	place := e.File
	if e.Sheet != "" {
		place += "[" + e.Sheet + "]"
	}
	if e.Line > 0 {
		place += fmt.Sprintf(":%d", e.Line)
	}
	if len(e.Fix) == 0 {
		return place + ": " + e.Message
	}
	return place + ": " + e.Message + "; add to the load stage:\n    " + strings.Join(e.Fix, "\n    ")
}

func asError(err error) *Error {
	var fault *Error
	var inTable *raw.Fault
	var atLine *sheet.Error
	switch {
	case errors.As(err, &fault):
		return fault
	case errors.As(err, &inTable):
		return &Error{Line: inTable.Line, Message: inTable.Message, Fix: inTable.Fix}
	case errors.As(err, &atLine):
		return &Error{Line: atLine.Line, Message: atLine.Message}
	}
	return &Error{Message: err.Error()}
}

func inSheet(name string, err error) error {
	fault := asError(err)
	fault.Sheet = name
	return fault
}
