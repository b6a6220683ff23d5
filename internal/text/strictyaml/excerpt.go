package strictyaml

import (
	"reflect"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"
)

// Excerpt is a text, such as a formula, in which a fault can be placed to the column.
type Excerpt struct {
	Value string
	start Position
	lines []string // of the file, from the text's first on
}

var excerptType = reflect.TypeFor[Excerpt]()

func (d *decoder) excerpt(node *yaml.Node, target reflect.Value, where place) error {
	if node.Kind != yaml.ScalarNode {
		return d.at(where.line).Errorf("%s takes a single value, not %s; put it in quotes", where.key, describe(node))
	}
	start := Position{File: d.file, Line: node.Line, Column: node.Column}
	if node.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
		start.Line, start.Column = node.Line+1, 1
	}
	lines := strings.Split(d.text, "\n")
	target.Set(reflect.ValueOf(Excerpt{node.Value, start, lines[min(start.Line-1, len(lines)):]}))
	return nil
}

// At returns where a byte of the value stands in the file. Quotes, indents and folded lines
// change only what lies between the value's visible characters, so it matches those in turn.
func (e Excerpt) At(offset int) Position {
	offset = min(offset, len(e.Value))
	visible := func(text string) []rune { return []rune(strings.Join(strings.Fields(text), "")) }
	wanted := visible(e.Value)
	wanted = wanted[:min(len(visible(e.Value[:offset]))+1, len(wanted))]
	for down, line := range e.lines {
		for across, character := range []rune(line) {
			here := Position{File: e.start.File, Line: e.start.Line + down, Column: across + 1}
			if len(wanted) == 0 || unicode.IsSpace(character) || down == 0 && here.Column < e.start.Column {
				continue
			}
			if character == wanted[0] {
				wanted = wanted[1:]
			}
			if len(wanted) == 0 {
				return here
			}
		}
	}
	return e.start
}
