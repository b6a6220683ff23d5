package embedded

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The standard reader also refuses a row with too few or too many cells, which Parse would not notice.
func TestCellsAreThoseOfTheStandardReader(t *testing.T) {
	tables := map[string]string{"sample": "# a, \"comment\r\nname,\"a,b\",c\r\n\"1,2-\"\"x\"\"\",,3\r\n\r\n,\"\",\r\n"}
	for _, pattern := range []string{"datasets/bundled", "models/*", "internal/physics/*"} {
		paths, _ := filepath.Glob(filepath.Join("../../..", pattern, "*.csv"))
		if len(paths) == 0 {
			t.Errorf("%s has no table", pattern)
		}
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			tables[path] = string(content)
		}
	}
	for name, table := range tables {
		reader := csv.NewReader(strings.NewReader(table))
		reader.Comment = '#'
		records, err := reader.ReadAll()
		rows := Parse(table)
		if err != nil || len(rows) != len(records)-1 {
			t.Fatalf("%s: %d rows of %d records: %v", name, len(rows), len(records), err)
		}
		for i, row := range rows {
			for column, header := range records[0] {
				if got, want := row.Text(header), records[i+1][column]; got != want {
					t.Errorf("%s, row %d, %s: got %q, want %q", name, i+1, header, got, want)
				}
			}
			if got := row.Text("no such column"); got != "" {
				t.Errorf("%s: a column that is not there holds %q", name, got)
			}
		}
	}
}
