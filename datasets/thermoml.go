package datasets

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/thermoml"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

func (r *Reading) parseThermoML(text string, request *request) error {
	document, err := thermoml.Read(text)
	if err != nil {
		return err
	}
	r.Format = "ThermoML"
	unused := unusedValues{places: map[Unused]int{}}
	for _, joined := range document.Tables {
		t, unwanted := joined.Finish(&request.sheets.Selection)
		t.Name = strings.Join(t.Components, "+") + "_" + string(t.Kind) + "_" + r.stem()
		t.Source = raw.Source{Citation: document.Citation, SeenAt: "ThermoML file " + r.stem()}
		isUnselected := request.sheets.Rejects(t.Kind, t.Components) != ""
		if unwanted == "" {
			unwanted = r.takeJoined(t, request)
			isUnselected = unwanted != ""
		}
		for row, point := range joined.Points {
			if unwanted == "" && t.Kept[row] {
				r.Values += len(point.Properties)
				continue
			}
			reason := cmp.Or(unwanted, t.Reason(row), "it is outside the ranges of where")
			for _, property := range point.Properties {
				unused.add(property, t.Components, 1, reason, isUnselected || (unwanted == "" && t.Reason(row) == ""))
			}
		}
	}
	for _, left := range slices.Concat(document.Unused, r.takeFusion(document.Fusion, request)) {
		names := thermoml.Names(left.Components, &request.sheets.Selection)
		unused.add(left.Property, names, left.Values, left.Reason, request.sheets.Rejects("", names) != "")
	}
	for i, left := range unused.list {
		r.leave(left, !unused.unwanted[i])
	}
	r.nameTables()
	return nil
}

// takeFusion counts the constants of melting that a table of solubilities uses, and returns the others.
func (r *Reading) takeFusion(constants []thermoml.Unused, request *request) []thermoml.Unused {
	return slices.DeleteFunc(constants, func(constant thermoml.Unused) bool {
		name := thermoml.Names(constant.Components, &request.sheets.Selection)[0]
		isUsed := slices.ContainsFunc(r.Tables, func(table Table) bool {
			return table.Dataset.Kind == SLE && placeOf(name, table.Dataset.Components) >= 0
		})
		if isUsed {
			r.Values += constant.Values
		}
		return isUsed
	})
}

// takeJoined adds a table of an archive's file, or returns why it is not used.
func (r *Reading) takeJoined(t *raw.Table, request *request) (unwanted string) {
	table, unwanted, err := request.accept(t)
	if err != nil {
		return err.Error()
	}
	if unwanted == "" {
		r.Tables = append(r.Tables, table)
	}
	return unwanted
}

// unusedValues counts values by their property, their system and the reason that they are left.
type unusedValues struct {
	list     []Unused
	unwanted []bool         // whether the options do not select an entry
	places   map[Unused]int // in the list, by an entry without its count
}

func (u *unusedValues) add(property string, components []string, values int, reason string, unwanted bool) {
	key := Unused{What: property, Reason: reason}
	if len(components) > 0 {
		key.What += " of " + phrase.Mixture(components)
	}
	if _, listed := u.places[key]; !listed {
		u.places[key] = len(u.list)
		u.list, u.unwanted = append(u.list, key), append(u.unwanted, unwanted)
	}
	u.list[u.places[key]].Values += values
}
