package strictyaml

import (
	"encoding/json"
	"reflect"
	"strconv"
)

// schema is the part of JSON Schema (draft 7, which editors know best) that
// the decoder's types need.
type schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        string             `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Minimum     *int               `json:"minimum,omitempty"`
	Maximum     int                `json:"maximum,omitempty"`
	AnyOf       []*schema          `json:"anyOf,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	MinItems    int                `json:"minItems,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Additional  *additional        `json:"additionalProperties,omitempty"`
}

// additional describes the values of keys that a schema does not name. Without
// a schema, there may be no such keys.
type additional struct{ values *schema }

func (a *additional) MarshalJSON() ([]byte, error) {
	if a.values == nil {
		return []byte("false"), nil
	}
	return json.Marshal(a.values)
}

// Schema returns the JSON Schema of the files that [Decode] reads into a T.
func Schema[T any](title string) ([]byte, error) {
	root := schemaOf(reflect.TypeFor[T](), "")
	root.Dialect, root.Title = "http://json-schema.org/draft-07/schema#", title
	return json.MarshalIndent(root, "", "  ")
}

func schemaOf(shape reflect.Type, tag reflect.StructTag) *schema {
	switch {
	case shape.Kind() == reflect.Pointer:
		return schemaOf(shape.Elem(), tag)
	case shape.Implements(locatedType):
		return schemaOf(valueOf(shape), tag)
	case shape.Implements(keyedType):
		return &schema{Type: "object", Additional: &additional{schemaOf(valueOf(shape.Elem()), tag)}}
	case shape == scalarType || shape == excerptType:
		return &schema{AnyOf: []*schema{{Type: "number"}, {Type: "string"}, {Type: "boolean"}}}
	}
	switch shape.Kind() {
	case reflect.Slice:
		item := schemaOf(shape.Elem(), tag)
		list := &schema{Type: "array", Items: item, MinItems: 1}
		if item.Type == "object" {
			return list // a lone mapping is read too, but offering it would double the schema
		}
		return &schema{AnyOf: []*schema{list, item}}
	case reflect.Struct:
		return structureSchema(shape)
	case reflect.Bool:
		return &schema{Type: "boolean"}
	case reflect.Int, reflect.Uint64:
		minimum, _ := strconv.Atoi(tag.Get("minimum"))
		maximum, _ := strconv.Atoi(tag.Get("maximum"))
		return &schema{Type: "integer", Minimum: &minimum, Maximum: maximum}
	case reflect.Float64:
		return &schema{Type: "number"}
	}
	if open, ok := reflect.TypeAssert[Exemplifier](reflect.Zero(shape)); ok {
		return &schema{AnyOf: []*schema{{Type: "string", Enum: open.Examples()}, {Type: "string"}}}
	}
	return &schema{Type: "string", Enum: choicesOf(shape, tag)}
}

// valueOf returns the T of an At[T] or an Entry[T].
func valueOf(wrapper reflect.Type) reflect.Type {
	value, _ := wrapper.FieldByName("Value")
	return value.Type
}

func structureSchema(shape reflect.Type) *schema {
	object := &schema{Type: "object", Properties: map[string]*schema{}, Additional: &additional{}}
	var forms []*schema
	for _, field := range fieldsOf(shape) {
		if field.takes != 0 {
			forms = append(forms, schemaOf(field.Type, field.Tag))
		}
		if field.key != "" {
			object.Properties[field.key] = schemaOf(field.Type, field.Tag)
			object.Properties[field.key].Description = field.Tag.Get("help")
		}
		if field.required {
			object.Required = append(object.Required, field.key)
		}
	}
	if forms == nil {
		return object
	}
	if len(object.Properties) > 0 {
		forms = append(forms, object)
	}
	return &schema{AnyOf: forms}
}
