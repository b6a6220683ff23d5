package datasets

import (
	"errors"
	"fmt"
	"strings"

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
	var atLine *sheet.Error
	switch {
	case errors.As(err, &fault):
		return fault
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

func faultAt(line int, format string, values ...any) *Error {
	return &Error{Line: line, Message: fmt.Sprintf(format, values...)}
}

func (e *Error) fixedBy(lines ...string) *Error {
	e.Fix = append(e.Fix, lines...)
	return e
}

// quote shows the start of a user's text in a message.
func quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}

// notData is the fault of a table that does not look like data that was asked
// for. It stops a file only if nothing else in it can be read.
type notData struct{ error }

func (e notData) Unwrap() error { return e.error }
