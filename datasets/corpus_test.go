package datasets

import (
	"archive/tar"
	"cmp"
	"compress/gzip"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// corpus returns the folder of other people's files, which is no part of the project.
func corpus(t *testing.T) string {
	t.Helper()
	folder := filepath.Join("..", "..", "shared", "corpus")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the files of other projects are not beside the repository")
	}
	return folder
}

func TestThermoMLCorpusAccountsForEveryValue(t *testing.T) {
	folder := corpus(t)
	counts, err := os.ReadFile(filepath.Join(folder, "thermoml-counts.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]int{}
	for line := range strings.Lines(string(counts)) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		if count, err := strconv.Atoi(cells[2]); err == nil {
			want[cells[0]] += count
		}
	}
	used, all := 0, 0
	for name, count := range want {
		reading, err := Read(filepath.Join(folder, "thermoml", name), Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := reading.Values
		for _, unused := range reading.Unused {
			got += unused.Values
		}
		if got != count {
			t.Errorf("%s: %d values are used or named, want %d", name, got, count)
		}
		used, all = used+reading.Values, all+got
	}
	t.Logf("%d files, %d of %d values used", len(want), used, all)
}

func TestFurtherThermoMLCorpusIsRead(t *testing.T) {
	folder := filepath.Join(corpus(t), "thermoml-more")
	names, _ := Match("*.xml", folder)
	used, all := 0, 0
	for _, name := range names {
		content, _ := os.ReadFile(filepath.Join(folder, name))
		reading, err := Read(name, Options{Directory: folder})
		if err != nil {
			t.Fatal(err)
		}
		got, want := reading.Values, strings.Count(string(content), "<PropertyValue>")
		for _, unused := range reading.Unused {
			got += unused.Values
		}
		if got != want || len(reading.Tables) == 0 {
			t.Errorf("%s: %d tables; %d values are used or named, want %d", name, len(reading.Tables), got, want)
		}
		used, all = used+reading.Values, all+got
	}
	t.Logf("%d files, %d of %d values used", len(names), used, all)
}

// Each row is compared with the text of the NumValues element at its line.
func TestThermoMLCorpusRowsHoldTheNumbersOfTheirLines(t *testing.T) {
	folder := filepath.Join(corpus(t), "thermoml")
	names, _ := Match("*.xml", folder)
	numbers, checked := regexp.MustCompile(`<n(?:Prop|Var)Value>([^<]+)`), map[Kind]int{}
	for _, name := range names {
		content, _ := os.ReadFile(filepath.Join(folder, name))
		lines := strings.Split(string(content), "\n")
		reading, err := Read(name, Options{Directory: folder})
		if err != nil {
			t.Fatal(err)
		}
		for _, table := range reading.Tables {
			d := table.Dataset
			isConverted := strings.Contains(strings.Join(table.Notes, ""), "mass basis") ||
				cmp.Or(d.Column(LiquidDensity, 0), d.Column(CriticalVolume, 0)) != nil
			if isConverted {
				continue
			}
			for row, line := range d.Lines {
				element, _, _ := strings.Cut(strings.Join(lines[line-1:min(line+80, len(lines))], ""), "</NumValues>")
				for _, match := range numbers.FindAllStringSubmatch(element, -1) {
					want, _ := strconv.ParseFloat(match[1], 64)
					checked[d.Kind]++
					if !slices.ContainsFunc(d.Columns, func(c Column) bool {
						scale := cmp.Or(map[string]float64{"Pa": 1e3, "J/mol": 1e3}[c.Quantity.Unit()], 1)
						return math.Abs(c.Values[row]-want*scale) <= 1e-9*math.Abs(want*scale)
					}) {
						t.Errorf("%s:%d: %g is not in the row", name, line, want)
					}
				}
			}
		}
	}
	t.Logf("numbers checked: %v", checked)
}

func TestUserFilesLoadWithAFewOptions(t *testing.T) {
	folder := filepath.Join(corpus(t), "user-files")
	pair, aqueous, rows := []string{"a", "b"}, aqueous.Components, 0
	for pattern, options := range map[string]Options{
		"clapeyron*": {Components: pair, Units: entries{"T": "K", "P": "Pa"}},
		"feos*":      {Components: pair, Units: entries{"T": "K", "P": "bar"}},
		"kdb*":       {Components: pair},
		"may*":       {},
		"pythermoml*": {
			Components: pair, Columns: entries{"HE": "mean"}, Units: entries{"T": "K", "HE": "J/mol"},
		},
		"pyvaporation*":   {Units: entries{"T": "K", "P": "kPa"}},
		"teqp*":           {},
		"vle-notes_P760*": {Components: aqueous, Units: entries{"T": "°C"}, Constants: entries{"P": "760 mmHg"}},
		"vle-notes_T30*":  {Components: aqueous, Units: entries{"P": "kPa"}, Constants: entries{"T": "30 °C"}},
		"vlizard*":        {Components: aqueous},
	} {
		names, err := Match(pattern, folder)
		if err != nil {
			t.Fatal(err)
		}
		options.Directory = folder
		for _, name := range names {
			reading, err := Read(name, options)
			if err != nil {
				t.Error(err)
			} else if table := reading.Tables[0]; len(table.Skipped)+len(table.Warnings) > 0 {
				t.Errorf("%s: skipped %v, warnings %v", name, table.Skipped, table.Warnings)
			} else {
				rows += expectCellsOfLines(t, filepath.Join(folder, name), table.Dataset)
			}
		}
	}
	t.Logf("%d rows", rows)
}

// expectCellsOfLines finds each row's x1 among the cells of its line, and returns the number of rows.
func expectCellsOfLines(t *testing.T, path string, d *Dataset) int {
	t.Helper()
	content, _ := os.ReadFile(path) // it has just been read
	lines := strings.Split(string(content), "\n")
	for row, line := range d.Lines {
		cells := strings.FieldsFunc(lines[line-1], func(r rune) bool { return strings.ContainsRune(",\t\r", r) })
		if x := d.Column(LiquidFraction, 0).Values[row]; !slices.ContainsFunc(cells, func(cell string) bool {
			value, err := strconv.ParseFloat(cell, 64)
			return err == nil && value == x
		}) {
			t.Errorf("%s:%d: x1 is %g", path, line, x)
		}
	}
	return d.Len()
}

func TestNinetyNinePerCentOfTheKoreanDataBankLoads(t *testing.T) {
	folder := unpack(t, filepath.Join(corpus(t), "kdb_binary_vle.tar.gz"))
	names, err := Match("*.csv", folder)
	if err != nil {
		t.Fatal(err)
	}
	loaded := 0
	for _, name := range names {
		reading, err := Read(name, Options{Directory: folder})
		if err != nil {
			continue
		}
		loaded++
		content, _ := os.ReadFile(filepath.Join(folder, name))
		table, lines := reading.Tables[0], strings.Split(strings.TrimSpace(string(content)), "\n")
		if table.Dataset.Len()+len(table.Skipped) != len(lines)-1 {
			t.Errorf("%s: %d rows and %d skipped of %d", name, table.Dataset.Len(), len(table.Skipped), len(lines)-1)
		}
		if x := table.Dataset.Column(LiquidFraction, 0); x != nil && !math.IsNaN(x.Values[0]) {
			if want, _ := strconv.ParseFloat(strings.Split(lines[table.Dataset.Lines[0]-1], ",")[2], 64); x.Values[0] != want {
				t.Errorf("%s: x1 starts at %g, want %g", name, x.Values[0], want)
			}
		}
	}
	t.Logf("%d of %d tables load", loaded, len(names))
	if 100*loaded < 99*len(names) {
		t.Fail()
	}
}

func unpack(t *testing.T, archive string) string {
	t.Helper()
	file, err := os.Open(archive)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	for entries := tar.NewReader(unzipped); ; {
		header, err := entries.Next()
		if errors.Is(err, io.EOF) {
			return folder
		}
		if err == nil && header.Typeflag == tar.TypeReg {
			content, readErr := io.ReadAll(entries)
			err = errors.Join(readErr, os.WriteFile(filepath.Join(folder, filepath.Base(header.Name)), content, 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}
