package starter

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

const bundledPrefix = "bundled:"

// readFiles puts the files into as few load stages as their options allow.
func (p *planner) readFiles(ctx context.Context) error {
	var faults []error
	seen := map[string]bool{}
	for _, pattern := range p.Patterns {
		names, err := datasets.Match(pattern, "")
		if err != nil {
			return err
		}
		for _, name := range names {
			if seen[filepath.Clean(name)] || ctx.Err() != nil {
				continue
			}
			seen[filepath.Clean(name)] = true
			if err := p.readFile(name); err != nil {
				faults = append(faults, err)
			}
		}
	}
	const shown = 5
	if len(faults) > shown {
		faults = append(faults[:shown], fmt.Errorf("and %s", phrase.Count(len(faults)-shown, "other file")))
	}
	if len(faults) == 0 && len(p.tables) == 0 {
		reason := cmp.Or(p.unusable, "the flags select none of them")
		faults = append(faults, fmt.Errorf(
			`the files hold no data that can be fitted: %s; "fit data" shows what they hold`, reason))
	}
	return errors.Join(append(faults, ctx.Err())...)
}

// readFile gives the components of the request only to a file that needs them,
// for they would also leave out its tables on the pure compounds.
func (p *planner) readFile(name string) error {
	unnamed := p.Options
	unnamed.Components = nil
	if reading, err := datasets.Read(name, unnamed); err == nil || p.Options.Components == nil {
		p.adopt(reading, unnamed)
		return err
	}
	reading, err := datasets.Read(name, p.Options)
	if err != nil && p.readAsPure(name) {
		return nil
	} else if err != nil {
		return err
	}
	var sheets []string // those that name their own compounds
	reading.Unused = slices.DeleteFunc(reading.Unused, func(unused datasets.Unused) bool {
		quoted, isSheet := strings.CutPrefix(unused.What, "sheet ")
		sheet, err := strconv.Unquote(quoted)
		if !isSheet || err != nil || unused.Values == 0 {
			return false
		}
		unnamed.Sheets = []string{sheet}
		_, err = datasets.Read(name, unnamed)
		if err == nil {
			sheets = append(sheets, sheet)
		}
		return err == nil
	})
	if sheets != nil {
		unnamed.Sheets = sheets
		others, _ := datasets.Read(name, unnamed) // each has just been read
		p.adopt(others, unnamed)
	}
	p.adopt(reading, p.Options)
	return nil
}

// readAsPure reads a file such as "water-psat.csv", whose name alone says which of the components it is of.
func (p *planner) readAsPure(file string) bool {
	words := " " + unsafeInName.ReplaceAllString(strings.ToLower(filepath.Base(file)), " ") + " "
	options := p.Options
	options.Components = slices.DeleteFunc(slices.Clone(options.Components), func(name string) bool {
		return !strings.Contains(words, " "+unsafeInName.ReplaceAllString(strings.ToLower(name), " ")+" ")
	})
	if len(options.Components) != 1 {
		return false
	}
	reading, _ := datasets.Read(file, options) // the first fault is the one to show
	return p.adopt(reading, options)
}

// adopt takes the wanted tables of a reading, which may be nil, and reports whether there are any.
func (p *planner) adopt(reading *datasets.Reading, options datasets.Options) bool {
	if reading == nil {
		return false
	}
	if reading.Unusable != nil && p.unusable == "" {
		p.unusable = reading.Unusable[0].What + " is not used: " + reading.Unusable[0].Reason
	}
	own := &load{options: options}
	var wanted []*datasets.Dataset
	for _, t := range reading.Tables {
		own.pure = own.pure || len(t.Dataset.Components) == 1
		own.mixed = own.mixed || len(t.Dataset.Components) > 1
		if !p.wants(t.Dataset.Components) {
			continue
		}
		wanted = append(wanted, t.Dataset)
		for _, warning := range t.Warnings {
			p.warn("%s: %s", t.Dataset.Name, warning)
		}
		if len(t.Skipped) > 0 {
			p.warn("%s: %s skipped, first %s", t.Dataset.Name, phrase.Count(len(t.Skipped), "line"), t.Skipped[0])
		}
	}
	for _, unused := range reading.Unused {
		if unused.Values > 0 && reading.Format != "ThermoML" {
			p.warn("%s: %s is not used: %s", reading.File, unused.What, unused.Reason)
		}
	}
	if wanted == nil {
		return false
	}
	own = p.addLoad(own, reading.File)
	for _, d := range wanted {
		p.tables = append(p.tables, table{d, own})
	}
	return true
}

// wants reports whether the components are among those of the request, if it names any.
func (p *planner) wants(components []string) bool {
	isOther := func(name string) bool { return placeOf(name, p.requested()) < 0 }
	return p.Options.Components == nil || !slices.ContainsFunc(components, isOther)
}

func (p *planner) requested() []string {
	var names []string
	for _, name := range p.Options.Components {
		names = append(names, p.Options.Compounds.Canonical(name))
	}
	return names
}
