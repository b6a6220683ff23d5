package strictyaml

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

type setting struct {
	Position
	Value Scalar  `yaml:"value,scalar"`
	Start float64 `yaml:"start"`
}

type sample struct {
	Name     At[string]   `yaml:"name,required" help:"What it is called."`
	Names    []At[string] `yaml:"names"`
	Numbers  []float64    `yaml:"numbers"`
	Count    int          `yaml:"count" minimum:"1"`
	Loss     string       `yaml:"loss" choices:"squares huber"`
	Settings Map[setting] `yaml:"settings"`
}

func decodeSample(t *testing.T, text string) *sample {
	t.Helper()
	decoded, err := Decode[sample]("f.yaml", text)
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func TestValuesKeepTheirLinesAndTheirText(t *testing.T) {
	got := decodeSample(t,
		"---\nname: 7440-01-9\ncount: 010\nnames:\n  - NO\n  - b\nsettings:\n  a: 2 K\n  b: {start: −1e-3}\n---\n")
	if got.Name.Value != "7440-01-9" || got.Count != 10 || got.Names[0].Value != "NO" || got.Names[1].Line != 6 {
		t.Errorf("got %+v", got)
	}
	if a, b := got.Settings[0], got.Settings[1]; a.Value.Value != "2 K" || b.Value.Start != -1e-3 || b.Value.Line != 9 {
		t.Errorf("got %+v", got.Settings)
	}
}

func TestNamesWithLocantsStayWhole(t *testing.T) {
	for list, want := range map[string][]string{
		"[2,2-dimethylbutane, water]":                   {"2,2-dimethylbutane", "water"},
		"[water,2,2,4-trimethylpentane]":                {"water", "2,2,4-trimethylpentane"},
		"[N,N-dimethylformamide,1-butanol]":             {"N,N-dimethylformamide", "1-butanol"},
		"[cis-1,2-dichloroethene, palmitic acid]":       {"cis-1,2-dichloroethene", "palmitic acid"},
		"[64-17-5,7732-18-5]":                           {"64-17-5", "7732-18-5"},
		"[R134,1-butanol,H2O,2-propanol]":               {"R134", "1-butanol", "H2O", "2-propanol"},
		"[data/water+1,4-dioxane.csv, '1,3-butadiene']": {"data/water+1,4-dioxane.csv", "1,3-butadiene"},
		"water": {"water"},
	} {
		if got := Values(decodeSample(t, "name: a\nnames: "+list).Names); !slices.Equal(got, want) {
			t.Errorf("%s: got %q", list, got)
		}
	}
	got := decodeSample(t, "name: a\nsettings: {2,2-dimethylbutane.m: 3}").Settings
	if len(got) != 1 || got[0].Key != "2,2-dimethylbutane.m" {
		t.Errorf("got %+v", got)
	}
}

func TestAliasesAndMerges(t *testing.T) {
	got := decodeSample(t,
		"name: a\nsettings:\n  a: &base {start: 1, value: 2}\n  b: *base\n  c: {start: 3, <<: *base}\n").Settings
	if b, c := got[1].Value, got[2].Value; b.Start != 1 || c.Start != 3 || c.Value != "2" {
		t.Errorf("got %+v", got)
	}
}

func TestEncodings(t *testing.T) {
	const text = "name: 25 °C\ncount: 2\n"
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(text)
	bare, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(text)
	legacy, _ := charmap.Windows1252.NewEncoder().String(text)
	for _, saved := range []string{
		wide, bare, legacy, "\uFEFF" + text, strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, " ", "\u00A0"),
	} {
		if got := Text([]byte(saved)); got != text {
			t.Errorf("%q: got %q", saved, got)
		}
	}
}

func mergeBomb() string {
	text := "settings:\n  s0: &s0 {start: 1}\n"
	for i := 1; i < 12; i++ {
		text += fmt.Sprintf("  s%d: &s%d {<<: [%s]}\n", i, i, strings.Repeat(fmt.Sprintf("*s%d, ", i-1), 9))
	}
	return text
}

var faults = []struct{ text, want string }{
	{"", "f.yaml:1: the file is empty"},
	{"count: 1", `f.yaml:1: the file lacks the key "name" (what it is called)`},
	{"name: a\nnumbrs: [1]", `f.yaml:2: unknown key "numbrs" in the file; did you mean "numbers"?`},
	{"settings:\n  a: {strat: 1}", `f.yaml:2: unknown key "strat" in a; did you mean "start"?`},
	{"name: a\nname: b", `f.yaml:2: "name" is given twice, here and on line 1`},
	{"name: a\n---\nname: b", "f.yaml:2: a second YAML document"},
	{"name: a\ncount:", "f.yaml:2: count has no value"},
	{"count: 2.7", "count must be a whole number from 1"},
	{"count: 0", "count must be a whole number from 1"},
	{"numbers: [1, ~, 2]", "item 2 of numbers is empty"},
	{"numbers: [.nan]", `".nan" is not a number`},
	{"numbers: [1e999]", "is not a number"},
	{"numbers: [0,5, 0,7]", "decimal comma"},
	{"numbers: [0,05]", "decimal comma"},
	{"numbers: 0,5", "holds a comma"},
	{"settings: {a: 0,01}", "0,01 holds a comma"},
	{"numbers: []", "empty list"},
	{"name: [a]", "name takes a single value, not a list"},
	{"settings: [a]", "settings takes keys with values"},
	{"loss: hubre", `did you mean "huber"?`},
	{"name: !include a", "tag !include"},
	{"name: “a”", "typographic quotes"},
	{"settings: &s {<<: *s}", "an alias refers to itself"},
	{mergeBomb(), "more than 200000 values"},
	{"names: " + strings.Repeat("[", 20000), "not valid YAML"},
	{"settings:\n\ta: 1", "f.yaml:2: this line is indented with a tab"},
	{"```yaml\nname: a\n```", "f.yaml:1: this line is Markdown"},
	{"settings:\n  *.dH: 1", `f.yaml:2: a name that starts with * needs quotes`},
	{"name: a\nnames: [*.csv]", `f.yaml:2: a name that starts with * needs quotes`},
	{`name: "C:\data\run.csv"`, "backslash"},
}

func TestFaultsAreNamedWithTheirLine(t *testing.T) {
	for _, fault := range faults {
		_, err := Decode[sample]("f.yaml", fault.text)
		if err == nil || !strings.Contains(err.Error(), fault.want) {
			t.Errorf("%.60q: got %v, want %s", fault.text, err, fault.want)
		}
	}
}

func TestSchemaFollowsTheTypes(t *testing.T) {
	text, err := Schema[sample]("sample")
	if err != nil {
		t.Fatal(err)
	}
	var root struct {
		Required             []string
		AdditionalProperties *bool
		Properties           map[string]struct {
			Description, Type    string
			Enum                 []string
			AdditionalProperties struct{ AnyOf []json.RawMessage }
		}
	}
	if err := json.Unmarshal(text, &root); err != nil {
		t.Fatal(err)
	}
	keys := root.Properties
	if !slices.Equal(root.Required, []string{"name"}) || *root.AdditionalProperties ||
		keys["name"].Description != "What it is called." ||
		keys["count"].Type != "integer" || len(keys["loss"].Enum) != 2 ||
		len(keys["settings"].AdditionalProperties.AnyOf) != 2 {
		t.Errorf("got %s", text)
	}
}

func FuzzDecode(f *testing.F) {
	for _, fault := range faults {
		if len(fault.text) < 100 {
			f.Add([]byte(fault.text))
		}
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		_, err := Decode[sample]("f.yaml", Text(content))
		if fault, ok := errors.AsType[*Error](err); err != nil && (!ok || !fault.Position.Given()) {
			t.Errorf("an error without a line: %v", err)
		}
	})
}
