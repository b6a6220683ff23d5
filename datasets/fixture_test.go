package datasets

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

type (
	entries = map[string]string
	// numbers holds columns by name, and their uncertainties as "u(name)".
	numbers = map[string][]float64
)

var (
	nan     = math.NaN()
	aqueous = Options{Components: []string{"ethanol", "water"}}
)

func readBytes(t testing.TB, content []byte, options Options) (*Reading, error) {
	t.Helper()
	options.Directory = t.TempDir()
	if err := os.WriteFile(filepath.Join(options.Directory, "run.csv"), content, 0o600); err != nil {
		t.Fatal(err)
	}
	return Read("run.csv", options)
}

func mustRead(t *testing.T, content string, options Options) *Reading {
	t.Helper()
	reading, err := readBytes(t, []byte(content), options)
	if err != nil {
		t.Fatal(err)
	}
	return reading
}

func onlyTable(t *testing.T, content string, options Options) Table {
	t.Helper()
	reading := mustRead(t, content, options)
	if len(reading.Tables) != 1 {
		t.Fatalf("%d tables, want 1; unused: %v", len(reading.Tables), reading.Unused)
	}
	return reading.Tables[0]
}

// expect compares the named columns. A nil column must be absent.
func expect(t *testing.T, d *Dataset, want numbers) {
	t.Helper()
	all, got := numbers{}, numbers{}
	for _, column := range d.Columns {
		all[column.Name()], all["u("+column.Name()+")"] = column.Values, column.Uncertainties
	}
	for name := range want {
		got[name] = all[name]
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-6, 0), cmpopts.EquateNaNs()); diff != "" {
		t.Errorf("columns of %s (-want +got):\n%s", d.Name, diff)
	}
}

func expectText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q does not contain %q", got, part)
		}
	}
}

func with(options Options, change func(*Options)) Options {
	change(&options)
	return options
}
