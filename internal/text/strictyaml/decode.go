package strictyaml

import (
	"reflect"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// Decode reads the text of a file. Its errors are of type [*Error].
func Decode[T any](file, text string) (*T, error) {
	root, err := parse(file, text)
	if err != nil {
		return nil, err
	}
	var decoded T
	d := decoder{file: file, text: text}
	if err := d.decode(root, reflect.ValueOf(&decoded).Elem(), place{key: "the file", line: root.Line}); err != nil {
		return nil, err
	}
	return &decoded, nil
}

type decoder struct {
	file, text string
	values     int // visited so far
}

// place is what a value's surroundings say about it.
type place struct {
	key   string
	line  int // of the key, or of the item in a list
	tag   reflect.StructTag
	depth int
}

func (d *decoder) at(line int) Position { return Position{File: d.file, Line: line} }

// visit follows an alias and enforces the limits.
func (d *decoder) visit(node *yaml.Node, where place) (*yaml.Node, error) {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	d.values++
	switch here := d.at(where.line); {
	case where.depth > maxDepth:
		return nil, here.Errorf("values are nested more than %d deep, or an alias refers to itself", maxDepth)
	case d.values > maxValues:
		return nil, here.Errorf("with its aliases expanded the file holds more than %d values", maxValues)
	case node.Style&yaml.TaggedStyle != 0 && !slices.Contains(plainTags, node.Tag):
		return nil, here.Errorf("the YAML tag %s has no meaning here; remove it", node.Tag)
	}
	return node, nil
}

var plainTags = []string{"!!str", "!!int", "!!float", "!!bool", "!!seq", "!!map", "!!null"}

func (d *decoder) decode(node *yaml.Node, target reflect.Value, where place) error {
	node, err := d.visit(node, where)
	if err != nil {
		return err
	}
	if isNull(node) {
		return d.at(where.line).Errorf("%s has no value; give one, or {} for the defaults, or remove it", where.key)
	}
	return d.assign(node, target, where)
}

func (d *decoder) assign(node *yaml.Node, target reflect.Value, where place) error {
	switch shape := target.Type(); {
	case shape.Kind() == reflect.Pointer:
		target.Set(reflect.New(shape.Elem()))
		return d.assign(node, target.Elem(), where)
	case shape == excerptType:
		return d.excerpt(node, target, where)
	case shape.Implements(locatedType):
		d.locate(target, where.line)
		return d.assign(node, target.FieldByName("Value"), where)
	case shape.Implements(keyedType):
		return d.entries(node, target, where)
	case shape.Kind() == reflect.Slice:
		return d.list(node, target, where)
	case shape.Kind() == reflect.Struct:
		return d.structure(node, target, where)
	case node.Kind != yaml.ScalarNode:
		return d.at(where.line).Errorf("%s takes a single value, not %s", where.key, describe(node))
	}
	return d.at(node.Line).Wrap(setScalar(node.Value, target, where))
}

// locate sets a struct's embedded Position, and those of the structs that it embeds.
func (d *decoder) locate(target reflect.Value, line int) {
	for member, value := range target.Fields() {
		switch {
		case member.Type == positionType:
			value.Set(reflect.ValueOf(d.at(line)))
		case member.Anonymous && member.Type.Kind() == reflect.Struct:
			d.locate(value, line)
		}
	}
}

func describe(node *yaml.Node) string {
	switch node.Kind {
	case yaml.SequenceNode:
		return "a list"
	case yaml.MappingNode:
		return "keys with values"
	}
	return quote(node.Value)
}

func (d *decoder) list(node *yaml.Node, target reflect.Value, where place) error {
	items := []*yaml.Node{node}
	if node.Kind == yaml.SequenceNode {
		items = node.Content
	}
	if len(items) == 0 {
		return d.at(where.line).Errorf("%s is an empty list; fill it or remove it", where.key)
	}
	if number := decimalComma(items); number != nil {
		return d.at(number.Line).Errorf("%s seems to hold a decimal comma; "+
			"write a decimal point, and a space after each comma of a list", where.key)
	}
	target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
	for i, item := range items {
		if isNull(item) {
			return d.at(item.Line).Errorf("item %d of %s is empty", i+1, where.key)
		}
		if err := d.decode(item, target.Index(i), place{where.key, item.Line, where.tag, where.depth + 1}); err != nil {
			return err
		}
	}
	return nil
}

var (
	wholeNumber  = lazy.Compile(`^[-+]?\d+$`)
	leadingDigit = lazy.Compile(`^\d`)
	leadingZero  = lazy.Compile(`^0\d`)
)

// decimalComma finds a number that a list such as [0,5, 0,75] has split in
// two. A list without any spaces, such as [280,380], is taken at its word.
func decimalComma(items []*yaml.Node) *yaml.Node {
	var split *yaml.Node
	suspect := false
	for i := 1; i < len(items); i++ {
		before, after := items[i-1], items[i]
		touching := before.Line == after.Line && before.Column+len(before.Value)+1 == after.Column
		if touching && wholeNumber.MatchString(before.Value) && leadingDigit.MatchString(after.Value) {
			split = before
		}
		suspect = suspect || !touching || leadingZero.MatchString(after.Value)
	}
	if !suspect {
		return nil
	}
	return split
}

type pair struct{ key, value *yaml.Node }

// pairs lists the keys of a mapping, followed by those that it merges with "<<".
func (d *decoder) pairs(node *yaml.Node, where place) ([]pair, error) {
	if node.Kind != yaml.MappingNode {
		return nil, d.at(where.line).Errorf("%s takes keys with values (key: value, with a space), not %s",
			where.key, describe(node))
	}
	var own, merged []pair
	lines := make(map[string]int)
	for i := 0; i < len(node.Content); i += 2 {
		key, value := node.Content[i], node.Content[i+1]
		// {a: 1,5} is read as a: 1 and a key 5 with no value.
		splitNumber := i > 0 && isNull(value) &&
			wholeNumber.MatchString(node.Content[i-1].Value) && leadingDigit.MatchString(key.Value)
		switch here := d.at(key.Line); {
		case key.Kind != yaml.ScalarNode:
			return nil, here.Errorf("a key in %s must be a plain name", where.key)
		case lines[key.Value] > 0:
			return nil, here.Errorf("%s is given twice, here and on line %d", quote(key.Value), lines[key.Value])
		case splitNumber:
			return nil, here.Errorf("%s,%s holds a comma; write a decimal point and no thousands separator",
				node.Content[i-1].Value, key.Value)
		case key.ShortTag() == "!!merge":
			var err error
			merged, err = d.merge(value, place{"<<", key.Line, "", where.depth + 1})
			if err != nil {
				return nil, err
			}
		default:
			own = append(own, pair{key, value})
		}
		lines[key.Value] = key.Line
	}
	for _, next := range merged {
		if lines[next.key.Value] == 0 {
			lines[next.key.Value] = next.key.Line
			own = append(own, next)
		}
	}
	d.values += len(own)
	return own, nil
}

func (d *decoder) merge(node *yaml.Node, where place) ([]pair, error) {
	sources := []*yaml.Node{node}
	if node.Kind == yaml.SequenceNode {
		sources = node.Content
	}
	var merged []pair
	for _, source := range sources {
		source, err := d.visit(source, where)
		if err != nil {
			return nil, err
		}
		pairs, err := d.pairs(source, where)
		if err != nil {
			return nil, err
		}
		merged = append(merged, pairs...)
	}
	return merged, nil
}

func (d *decoder) entries(node *yaml.Node, target reflect.Value, where place) error {
	pairs, err := d.pairs(node, where)
	if err != nil {
		return err
	}
	target.Set(reflect.MakeSlice(target.Type(), len(pairs), len(pairs)))
	for i, next := range pairs {
		entry := target.Index(i)
		d.locate(entry, next.key.Line)
		entry.FieldByName("Key").SetString(strings.TrimSpace(next.key.Value))
		inner := place{next.key.Value, next.key.Line, where.tag, where.depth + 1}
		if err := d.decode(next.value, entry.FieldByName("Value"), inner); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) structure(node *yaml.Node, target reflect.Value, where place) error {
	d.locate(target, where.line)
	fields := fieldsOf(target.Type())
	if i := slices.IndexFunc(fields, func(f field) bool { return f.takes == node.Kind }); i >= 0 {
		where.tag = fields[i].Tag
		return d.assign(node, target.FieldByIndex(fields[i].Index), where)
	}
	keys := keysOf(fields)
	switch {
	case fields == nil && (node.Kind != yaml.MappingNode || len(node.Content) > 0):
		return d.at(where.line).Errorf("%s has no settings; write %[1]s: {}", where.key)
	case fields != nil && keys == nil:
		return d.at(where.line).Errorf("%s cannot take %s", where.key, describe(node))
	}
	pairs, err := d.pairs(node, where)
	if err != nil {
		return err
	}
	for _, next := range pairs {
		name := next.key.Value
		i := slices.IndexFunc(fields, func(f field) bool { return f.key == name && name != "" })
		if i < 0 {
			return d.at(next.key.Line).Errorf("unknown key %s in %s; %s", quote(name), where.key, Hint(name, keys))
		}
		inner := place{name, next.key.Line, fields[i].Tag, where.depth + 1}
		if err := d.decode(next.value, target.FieldByIndex(fields[i].Index), inner); err != nil {
			return err
		}
		fields[i].required = false
	}
	if i := slices.IndexFunc(fields, func(f field) bool { return f.required }); i >= 0 {
		return d.at(where.line).Errorf("%s lacks the key %s (%s)",
			where.key, quote(fields[i].key), summary(fields[i].Tag.Get("help")))
	}
	return nil
}

// summary turns the first sentence of a description into a clause.
func summary(help string) string {
	sentence, _, _ := strings.Cut(strings.TrimSuffix(help, "."), ". ")
	first, rest, _ := strings.Cut(sentence, " ")
	return strings.TrimSpace(strings.ToLower(first) + " " + rest)
}

// Hint is the advice that follows an unknown word: the nearest valid one, or,
// if none is near, the valid ones.
func Hint(word string, valid []string) string {
	const longestList = 30
	switch nearest := suggest.Nearest(word, valid); {
	case nearest != "":
		return "did you mean " + quote(nearest) + "?"
	case len(valid) == 0:
		return "there is none to choose from"
	case len(valid) > longestList:
		return "choose from " + strings.Join(valid[:longestList], ", ") + ", ..."
	}
	return "choose from " + strings.Join(valid, ", ")
}
