package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/pipeline/internal/schedule"
	"github.com/thermofit/thermofit/reports"
)

// measurement is a dataset with the stage that loaded it and what was found on the way.
type measurement struct {
	*datasets.Dataset
	loader   *stage
	findings []reports.Finding
}

type unreadableFile struct {
	name string
	err  error
}

// load reads the data of a load stage.
func (p *Pipeline) load(ctx context.Context, s *stage) error {
	spec := s.Load
	if spec.Files == nil && spec.CriticalConstants == nil {
		return spec.Errorf("load needs the key files, or critical_constants")
	}
	options, err := p.loadOptions(spec)
	if err != nil {
		return err
	}
	files, err := p.matchFiles(spec.Files)
	if err != nil {
		return err
	}
	readings, faults := make([]*datasets.Reading, len(files)), make([]error, len(files))
	schedule.Each(ctx, len(files), func(i int) {
		faults[i] = schedule.Guard(func() (err error) {
			readings[i], err = datasets.Read(files[i].Value, options)
			return err
		})
	})
	if ctx.Err() != nil {
		return ctx.Err()
	}
	var left leftOut
	for i, file := range files {
		if faults[i] == nil {
			p.record(reports.DataFile{File: file.Value, Hash: readings[i].Hash})
			s.addReading(readings[i], &left)
			s.skipped = append(s.skipped, skippedRows(p.withoutCounted(readings[i]))...)
		} else if err := p.passOver(s, file, faults[i]); err != nil {
			return err
		}
	}
	if spec.Sheets != nil && !slices.ContainsFunc(readings, mayBeWorkbook) {
		return spec.Errorf("sheets has no effect, as none of the files is a workbook; remove it")
	}
	if err := p.addCriticalConstants(s); err != nil {
		return err
	}
	if len(s.data) == 0 {
		if i := slices.IndexFunc(faults, func(err error) bool { return err != nil }); i >= 0 {
			return files[i].Wrap(faults[i])
		}
		return spec.Errorf("stage %q is left without data. %s", s.name, left.first())
	}
	if err := spec.checkRanges(options.Where, s.data); err != nil {
		return err
	}
	if err := p.takeCompounds(s.data); err != nil {
		return spec.Wrap(err)
	}
	var ofTables []reports.Finding
	for _, m := range s.data {
		ofTables = append(ofTables, m.findings...)
	}
	s.findings = slices.Concat(s.findings, withoutRepeats(ofTables), left.findings())
	if err := p.derive(s); err != nil {
		return err
	}
	s.summary = strings.TrimSpace(describeData(s.data) + " " + describeConditions(s.data))
	return nil
}

// mayBeWorkbook is true also of a file that could not be read.
func mayBeWorkbook(reading *datasets.Reading) bool {
	return reading == nil || slices.Contains([]string{"xlsx", "ods", "xls"}, reading.Format)
}

func (p *Pipeline) loadOptions(spec *loadSpec) (datasets.Options, error) {
	options := datasets.Options{
		Directory: p.directory, Compounds: p.compounds, Kind: datasets.Kind(spec.Kind.Value),
		Components: strictyaml.Values(spec.Components),
		Units:      plainMap(spec.Units), Constants: plainMap(spec.Constants), Columns: plainMap(spec.Columns),
		Sheets: spec.Sheets, Range: spec.Range.Value, Decimal: spec.Decimal.Value, Encoding: spec.Encoding.Value,
	}
	for _, name := range spec.Components {
		if question := nearMiss(p.compounds, name.Value); question != "" {
			return options, name.Errorf("unknown compound %q%s If it is another one, add it under compounds, "+
				"as in compounds: {%s: {}}",
				name.Value, question, name.Value)
		}
	}
	for _, entry := range spec.Where {
		bounds, err := entry.Value.of(entry.Key)
		if err != nil {
			return options, err
		}
		options.Where = append(options.Where, bounds)
	}
	for _, only := range spec.Only {
		if only.Value == withEndPoints {
			continue
		}
		if options.Only != "" {
			return options, only.Errorf("only takes either isothermal or isobaric")
		}
		options.Only = datasets.Series(only.Value)
	}
	err := options.Check()
	return options, spec.positionOf(err).Wrap(err)
}

func plainMap(entries strictyaml.Map[strictyaml.Scalar]) map[string]string {
	plain := make(map[string]string, len(entries))
	for _, entry := range entries {
		plain[entry.Key] = string(entry.Value)
	}
	return plain
}

// positionOf finds the line of a fault in the options.
func (spec *loadSpec) positionOf(err error) position {
	fault, ok := errors.AsType[*datasets.OptionError](err)
	switch {
	case !ok:
		return spec.Position
	case fault.Key == "components":
		return spec.Components[0].Position
	case fault.Key == "encoding":
		return spec.Encoding.Position
	case fault.Key == "range":
		return spec.Range.Position
	}
	entries := map[string]strictyaml.Map[strictyaml.Scalar]{
		"units": spec.Units, "constants": spec.Constants, "columns": spec.Columns,
	}
	return entries[fault.Key].PositionOf(fault.Entry).Or(spec.Position)
}

// matchFiles lists each file once, at the pattern that first names it.
func (p *Pipeline) matchFiles(patterns []text) ([]text, error) {
	var files []text
	seen := map[string]bool{}
	for _, pattern := range patterns {
		names, err := datasets.Match(withSlashes(pattern.Value), p.directory)
		if err != nil {
			return nil, pattern.Wrap(err)
		}
		for _, name := range names {
			if path := p.locate(name); !seen[path] {
				seen[path], files = true, append(files, text{Position: pattern.Position, Value: name})
			}
		}
	}
	return files, nil
}

// record adds an input file to the provenance.
func (p *Pipeline) record(file reports.DataFile) {
	if !p.recorded[file.File] {
		p.recorded[file.File], p.provenance.Data = true, append(p.provenance.Data, file)
	}
}

// passOver goes on without a file that cannot be read, if the stage allows it, and otherwise returns the fault.
func (p *Pipeline) passOver(s *stage, file text, fault error) error {
	users := slices.DeleteFunc(p.neededBy(s), func(user *stage) bool { return user.Report != nil })
	onlyBatches := len(users) > 0 && !slices.ContainsFunc(users, func(user *stage) bool { return !user.isBatch() })
	switch {
	case s.Load.Unreadable == "" && onlyBatches:
		s.unreadable = append(s.unreadable, unreadableFile{file.Value, fault})
	case s.Load.Unreadable != "skip":
		return file.Wrap(fault)
	}
	oneLine := strings.Join(strings.Fields(fault.Error()), " ")
	s.findings = append(s.findings, finding(reports.Warning, "A file could not be read: %s", oneLine))
	return nil
}

func (s *stage) addReading(reading *datasets.Reading, left *leftOut) {
	for _, unused := range reading.Unused {
		left.add(reading.File+", "+unused.What, unused.Reason)
	}
	for _, table := range reading.Tables {
		if reason := s.Load.rejects(table.Dataset); reason != "" {
			left.add(table.Dataset.Name, reason)
			continue
		}
		s.data = append(s.data, &measurement{Dataset: table.Dataset, loader: s, findings: tableFindings(table)})
	}
}

// withoutCounted leaves out the unusable values of a ThermoML file that an earlier stage has counted.
// Several stages often select from one such file.
func (p *Pipeline) withoutCounted(reading *datasets.Reading) *datasets.Reading {
	if reading.Format != "ThermoML" {
		return reading
	}
	fresh := *reading
	fresh.Unusable = slices.DeleteFunc(slices.Clone(reading.Unusable), func(unused datasets.Unused) bool {
		return slices.Contains(p.counted[reading.File], unused)
	})
	p.counted[reading.File] = append(p.counted[reading.File], fresh.Unusable...)
	return &fresh
}

func (p *Pipeline) addCriticalConstants(s *stage) error {
	for _, name := range s.Load.CriticalConstants {
		compound, err := p.compounds.Find(name.Value)
		if err != nil {
			return name.Wrap(err)
		}
		data := compound.CriticalData()
		if data == nil {
			return name.Errorf("no critical constant is known for %s; give Tc, Pc or Vc under compounds", compound.Name)
		}
		s.data = append(s.data, &measurement{Dataset: data, loader: s})
	}
	return nil
}

// placeOf names a dataset's file and a line of it, unless that is 0.
func placeOf(data *datasets.Dataset, line int) string {
	if line == 0 {
		return cmp.Or(data.File, data.Name)
	}
	return fmt.Sprintf("%s:%d", data.File, line)
}
