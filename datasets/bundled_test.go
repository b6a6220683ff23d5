package datasets

import "testing"

func TestEveryBundledFileLoadsWholeWithItsSource(t *testing.T) {
	names := Bundled()
	if len(names) != 85 {
		t.Errorf("%d files are bundled, want 85", len(names))
	}
	for _, name := range names {
		reading, err := Read(name, Options{})
		if err != nil {
			t.Fatal(err)
		}
		table := reading.Tables[0]
		if len(reading.Tables) != 1 || len(table.Skipped)+len(table.Warnings) > 0 || table.Dataset.Source.Citation == "" {
			t.Errorf("%s: %d tables, skipped %v, warnings %v", name, len(reading.Tables), table.Skipped, table.Warnings)
		}
	}
}
