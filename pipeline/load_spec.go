package pipeline

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

type loadSpec struct {
	strictyaml.Position
	deriveSpec        `yaml:",inline"`
	Files             []text                            `yaml:"files" help:"Paths or globs, relative to this file, or bundled: names."`
	CriticalConstants []text                            `yaml:"critical_constants" help:"Compounds whose tabulated Tc, Pc and Vc serve as data."`
	Kind              strictyaml.At[kindName]           `yaml:"kind" help:"The kind of a table that states none. Among those that do, it selects."`
	Components        []text                            `yaml:"components" help:"The compounds of a table that names none, in the order of its columns. Among those that do, they select."`
	Units             strictyaml.Map[strictyaml.Scalar] `yaml:"units" help:"Units that the file omits, by quantity, as in {T: K}."`
	Constants         strictyaml.Map[strictyaml.Scalar] `yaml:"constants" help:"Quantities that have no column, as in {P: 101.325 kPa}."`
	Columns           strictyaml.Map[strictyaml.Scalar] `yaml:"columns" help:"The column of a quantity, by its header, number or letter."`
	Sheets            []string                          `yaml:"sheets" help:"The sheets of a workbook to read. The default is all that hold data."`
	Range             text                              `yaml:"range" help:"The cells to read, with their header, as in B3:E40."`
	Decimal           text                              `yaml:"decimal" choices:". ," help:"The decimal mark, where the numbers do not settle it."`
	Encoding          text                              `yaml:"encoding" help:"That of a text that is not in Unicode, as in gbk or windows-1251."`
	Where             strictyaml.Map[rangeSpec]         `yaml:"where" help:"Keep the rows within these ranges, as in {T: [280 K, 380 K]}."`
	Only              []text                            `yaml:"only" choices:"isothermal isobaric with-end-points" help:"Keep the tables that are all of these."`
	MinRows           int                               `yaml:"min_rows" minimum:"1" help:"Keep the tables that have at least so many rows."`
	Unreadable        string                            `yaml:"unreadable" choices:"stop skip" help:"What to do about a file that cannot be read. By default it stops the run, but in a batch it fails alone."`
}

// rangeSpec is [low, high], or a mapping with either end.
type rangeSpec struct {
	strictyaml.Position
	Ends []strictyaml.Scalar `yaml:",list"`
	Min  strictyaml.Scalar   `yaml:"min" help:"The lower end, with its unit."`
	Max  strictyaml.Scalar   `yaml:"max" help:"The upper end, with its unit."`
}

// of returns the range as one of the named quantity.
func (r rangeSpec) of(quantity string) (datasets.Range, error) {
	low, high := r.Min, r.Max
	if len(r.Ends) == 2 {
		low, high = r.Ends[0], r.Ends[1]
	}
	if low+high == "" {
		return datasets.Range{}, r.Errorf("a range is [low, high], {min: low} or {max: high}")
	}
	bounds, err := datasets.ParseRange(quantity, string(low), string(high))
	return bounds, r.Wrap(err)
}
