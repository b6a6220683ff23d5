package raw

import (
	"fmt"
	"strings"
)

// Fault says why a table cannot be read.
type Fault struct {
	Line    int // 0 if the fault has no one place
	Message string
	Fix     []string // the lines to add to a load stage, if that would help
	// NotData marks a table that does not look like data that was asked for.
	// Such a fault stops a file only if nothing else in it can be read.
	NotData bool
	// OtherKind marks such a table that is data, but of a kind that was not asked for.
	OtherKind bool
}

func (f *Fault) Error() string { return f.Message }

// FaultAt returns a fault at a line.
func FaultAt(line int, format string, values ...any) *Fault {
	return &Fault{Line: line, Message: fmt.Sprintf(format, values...)}
}

// NotDataAt returns a fault that is marked as NotData.
func NotDataAt(line int, format string, values ...any) *Fault {
	return &Fault{Line: line, Message: fmt.Sprintf(format, values...), NotData: true}
}

// OtherKindAt returns a fault that is marked as NotData and OtherKind.
func OtherKindAt(line int, format string, values ...any) *Fault {
	return &Fault{Line: line, Message: fmt.Sprintf(format, values...), NotData: true, OtherKind: true}
}

// FixedBy adds lines of a load stage to the fault, and returns it.
func (f *Fault) FixedBy(lines ...string) *Fault {
	f.Fix = append(f.Fix, lines...)
	return f
}

// Quote shows the start of a user's text in a message.
func Quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}

// Texts returns names as plain strings.
func Texts[T ~string](names []T) []string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = string(name)
	}
	return texts
}

// Either lists names as "a, b or c".
func Either[T ~string](names []T) string {
	texts := Texts(names)
	if last := len(texts) - 1; last > 0 {
		return strings.Join(texts[:last], ", ") + " or " + texts[last]
	}
	return strings.Join(texts, "")
}
