// Package describe prints how data files were understood.
package describe

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// mostRemarks is how many skipped rows or notes of a table are listed.
const mostRemarks = 20

// Reading prints each table of a file, and then what was not used.
func Reading(w io.Writer, reading *datasets.Reading) error {
	var text strings.Builder
	fmt.Fprintf(&text, "%s (%s)\n", reading.File, reading.Format)
	for _, table := range reading.Tables {
		describeTable(&text, table)
	}
	unused := 0
	for i, part := range reading.Unused {
		unused += part.Values
		if i == 0 {
			text.WriteString("\n  not used\n")
		}
		fmt.Fprintf(&text, "    %s (%d): %s\n", part.What, part.Values, part.Reason)
	}
	if reading.Format == "ThermoML" {
		fmt.Fprintf(&text, "\n  %d values: %d used, %d not used\n", reading.Values+unused, reading.Values, unused)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func describeTable(text *strings.Builder, table datasets.Table) {
	d := table.Dataset
	fmt.Fprintf(text, "\n  %s: %s, %s, %s\n", d.Name, d.Kind, phrase.Mixture(d.Components), phrase.Count(d.Len(), "row"))
	w := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
	list := func(label string, lines ...string) {
		for i, line := range lines {
			if i == mostRemarks && label != "columns" {
				fmt.Fprintf(w, "    %-8s  and %d more\n", "", len(lines)-i)
				break
			}
			if line != "" {
				fmt.Fprintf(w, "    %-8s  %s\n", label, line)
				label = ""
			}
		}
	}
	list("from", table.Place)
	list("source", d.Source.Citation)
	if d.Derived {
		list("origin", "derived from other data, not measured")
	} else {
		list("origin", d.Source.Origin)
	}
	list("states", each(d.Compounds, constantsOf)...)
	list("columns", each(table.Columns, columnUse)...)
	list("ranges", each(d.Columns, span)...)
	if table.Filtered > 0 {
		list("where", phrase.Count(table.Filtered, "row")+" left out")
	}
	list("notes", table.Notes...)
	list("skipped", each(table.Skipped, datasets.Remark.String)...)
	list("warning", each(table.Warnings, datasets.Remark.String)...)
	_ = w.Flush() // a strings.Builder does not fail
}

func each[T any](items []T, describe func(T) string) []string {
	lines := make([]string, len(items))
	for i, item := range items {
		lines[i] = describe(item)
	}
	return lines
}

// constantsOf lists the constants that a file states of a compound, or is "" if it states none.
func constantsOf(c datasets.Compound) string {
	var stated []string
	add := func(format string, value float64) {
		if value != 0 {
			stated = append(stated, fmt.Sprintf(format, value))
		}
	}
	add("Tc %.6g K", c.CriticalTemperature)
	add("Pc %.6g kPa", c.CriticalPressure/1e3)
	add("Vc %.6g cm3/mol", c.CriticalVolume*1e6)
	add("omega %.6g", c.AcentricFactor)
	add("Tm %.6g K", c.MeltingPoint)
	add("enthalpy of fusion %.6g J/mol", c.EnthalpyOfFusion)
	if stated == nil {
		return ""
	}
	return c.Name + ": " + strings.Join(stated, ", ")
}

func columnUse(use datasets.ColumnUse) string {
	switch {
	case use.Meaning == "":
		return use.Header + "\tnot used: " + use.Reason
	case use.Unit == "":
		return use.Header + "\t" + use.Meaning
	}
	return use.Header + "\t" + use.Meaning + " in " + use.Unit
}

func span(column datasets.Column) string {
	line, measured := column.Name()+"\t"+extent(&column), 0
	for _, value := range column.Values {
		if !math.IsNaN(value) {
			measured++
		}
	}
	if measured < len(column.Values) {
		line += ", in " + phrase.Count(measured, "row")
	}
	if column.Uncertainties != nil {
		line += ", uncertainty " + extent(&datasets.Column{Quantity: column.Quantity, Values: column.Uncertainties})
	}
	return line
}

// extent gives the range of a column in the units that engineers read most easily.
func extent(column *datasets.Column) string {
	low, high := column.Span()
	if math.IsNaN(low) {
		return ""
	}
	display := property.Named(column.Quantity).Display
	unit, scale := strings.ReplaceAll(display.Name, "³", "3"), 1/display.Size
	if low == high {
		return strings.TrimSpace(fmt.Sprintf("%.6g %s", low*scale, unit))
	}
	return strings.TrimSpace(fmt.Sprintf("%.6g to %.6g %s", low*scale, high*scale, unit))
}

// Bundled lists the measurements that ship with thermofit.
func Bundled(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "File\tKind\tRows\tTemperature")
	for _, name := range datasets.Bundled() {
		reading, err := datasets.Read(name, datasets.Options{})
		if err != nil {
			return err
		}
		for _, d := range reading.Datasets() {
			temperatures := extent(cmp.Or(d.Column(datasets.Temperature, 0), d.Column(datasets.CriticalTemperature, 0)))
			fmt.Fprintf(table, "%s\t%s\t%d\t%s\n", name, d.Kind, d.Len(), temperatures)
		}
	}
	fmt.Fprintln(table, "\nfit compounds lists the compounds that ship.")
	return table.Flush()
}
