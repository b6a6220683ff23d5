// Package strictyaml reads a YAML file into Go types without ever guessing:
// every value keeps its file and line, and whatever the types do not describe
// is an error. The same types give the file's JSON Schema.
//
// A struct is a mapping. Its fields are described by tags:
//
//	yaml:"key"           the key
//	yaml:"key,required"  the key must be given
//	yaml:"key,scalar"    a lone value in place of the mapping goes here; the key may be empty
//	yaml:",list"         likewise for a list
//	yaml:",mapping"      likewise for a mapping, in a struct that has no keys
//	yaml:",inline"       the keys of an embedded struct count as this one's
//	choices:"a b"        the valid words
//	minimum:"1"          the least valid whole number
//	maximum:"9"          the greatest
//	help:"..."           the description in the schema
//
// An embedded [Position] is set to where the mapping stands. A slice takes a
// list or a lone item, and a pointer is nil if its key is absent.
package strictyaml

import "fmt"

// Position is a place in a file. It is left out of JSON, so that the JSON form
// of a decoded value depends on its meaning and not on its layout.
type Position struct {
	File   string `json:"-"`
	Line   int    `json:"-"`
	Column int    `json:"-"` // 0 unless it is known
}

// Given reports whether the file holds the value that p belongs to.
func (p Position) Given() bool { return p.Line > 0 }

// Or returns p if it is given, and otherwise fallback.
func (p Position) Or(fallback Position) Position {
	if p.Given() {
		return p
	}
	return fallback
}

// Errorf returns an [Error] at p.
func (p Position) Errorf(format string, arguments ...any) error {
	return &Error{p, fmt.Errorf(format, arguments...)}
}

// Wrap returns err as an [Error] at p, or nil if err is nil.
func (p Position) Wrap(err error) error {
	if err == nil {
		return nil
	}
	return &Error{p, err}
}

// Error is a fault in a file.
type Error struct {
	Position Position
	Cause    error
}

func (e *Error) Error() string {
	if !e.Position.Given() {
		return fmt.Sprintf("%s: %v", e.Position.File, e.Cause)
	}
	if e.Position.Column > 0 {
		return fmt.Sprintf("%s:%d:%d: %v", e.Position.File, e.Position.Line, e.Position.Column, e.Cause)
	}
	return fmt.Sprintf("%s:%d: %v", e.Position.File, e.Position.Line, e.Cause)
}

func (e *Error) Unwrap() error { return e.Cause }

// At is a value with its position.
type At[T any] struct {
	Position
	Value T
}

func (At[T]) located() {}

// Values strips the positions from a list.
func Values[T any](list []At[T]) []T {
	var values []T
	for _, item := range list {
		values = append(values, item.Value)
	}
	return values
}

// Map is a mapping whose keys the user chooses, in the order of the file.
type Map[T any] []Entry[T]

func (Map[T]) keyed() {}

// PositionOf returns where a key stands, or the zero Position if it is absent.
func (m Map[T]) PositionOf(key string) Position {
	for _, entry := range m {
		if entry.Key == key {
			return entry.Position
		}
	}
	return Position{}
}

// Entry is one key of a [Map] with its value.
type Entry[T any] struct {
	Position
	Key   string
	Value T
}

// Scalar is a number or a text, such as 0.01 or "20 J/mol", as it was written.
type Scalar string

// Chooser is a string type that lists its valid values.
type Chooser interface{ Choices() []string }

// Exemplifier is a string type that takes any value, and lists some for an editor to offer.
type Exemplifier interface{ Examples() []string }
