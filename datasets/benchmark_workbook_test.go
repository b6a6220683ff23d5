package datasets

import (
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/thermofit/thermofit/internal/text/phrase"
)

// The counts are those of the workbook's sections, less the rows that are flagged as of another kind.
func TestWorkbookOfTwoHundredBinariesIsReadWithoutOptions(t *testing.T) {
	reading, err := Read(filepath.Join(corpus(t), "jaubert-benchmark.xlsx"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	rows, systems := map[Kind]int{}, map[string]bool{}
	for _, table := range reading.Tables {
		d := table.Dataset
		rows[d.Kind] += d.Len()
		systems[phrase.Mixture(d.Components)] = true
		isDescribed := len(d.Compounds) == 2 && d.Compounds[0].CriticalPressure > 0 && d.Compounds[1].CriticalTemperature > 0
		if !isDescribed || d.Source.Citation == "" || table.Skipped != nil {
			t.Errorf("%s has the compounds %v, the source %q, and skips %v",
				d.Name, d.Compounds, d.Source.Citation, table.Skipped)
		}
	}
	rows[VLE] += rows[LLE]
	delete(rows, LLE)
	want := map[Kind]int{
		VLE: 19200 - 419 + 323 - 19, Critical: 1116, Azeotrope: 226, VLLE: 71, ExcessEnthalpy: 8570, ExcessHeatCapacity: 1234,
	}
	if diff := cmp.Diff(want, rows); diff != "" || len(systems) != 200 {
		t.Errorf("%d systems; rows (-want +got):\n%s", len(systems), diff)
	}
}
