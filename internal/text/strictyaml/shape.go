package strictyaml

import (
	"reflect"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

var (
	positionType = reflect.TypeFor[Position]()
	scalarType   = reflect.TypeFor[Scalar]()
	locatedType  = reflect.TypeFor[interface{ located() }]()
	keyedType    = reflect.TypeFor[interface{ keyed() }]()
)

// field is a struct field as its tags describe it.
type field struct {
	reflect.StructField
	key      string
	required bool
	takes    yaml.Kind // the kind of node that it takes in place of the whole struct
}

var standIns = map[string]yaml.Kind{"scalar": yaml.ScalarNode, "list": yaml.SequenceNode, "mapping": yaml.MappingNode}

// fieldsOf lists the tagged fields of a struct, those of inlined structs included.
func fieldsOf(structure reflect.Type) []field {
	var fields []field
	for member := range structure.Fields() {
		tag, tagged := member.Tag.Lookup("yaml")
		key, flag, _ := strings.Cut(tag, ",")
		switch {
		case flag == "inline":
			for _, inner := range fieldsOf(member.Type) {
				inner.Index = slices.Concat(member.Index, inner.Index)
				fields = append(fields, inner)
			}
		case tagged:
			fields = append(fields, field{member, key, flag == "required", standIns[flag]})
		}
	}
	return fields
}

func keysOf(fields []field) []string {
	var keys []string
	for _, field := range fields {
		if field.key != "" {
			keys = append(keys, field.key)
		}
	}
	return keys
}

// choicesOf returns the valid values of a string type, or nil if any will do.
func choicesOf(text reflect.Type, tag reflect.StructTag) []string {
	if chooser, ok := reflect.TypeAssert[Chooser](reflect.Zero(text)); ok {
		return chooser.Choices()
	}
	if words, ok := tag.Lookup("choices"); ok {
		return strings.Fields(words)
	}
	return nil
}
