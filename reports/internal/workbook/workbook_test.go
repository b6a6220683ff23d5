package workbook

import (
	"io"
	"testing"
)

func TestAnyTextGivesAValidSheetName(t *testing.T) {
	for text, want := range map[string]string{
		"1 a/b: [c]?'":                           "1 a b c",
		"2 tab\there":                            "2 tab here",
		"3 abcdefghijklmnopqrstuvwxyz0123456789": "3 abcdefghijklmnopqrstuvwxyz012",
		"4 abcdefghijklmnopqrstuvwxyz01🧪":        "4 abcdefghijklmnopqrstuvwxyz01", // which would count twice
	} {
		name := sheetName(text, longestName)
		err := Write(t.Context(), io.Discard, "", []Sheet{{Name: text}, {Name: text}})
		if name != want || err != nil {
			t.Errorf("%q gives %q (%v), want %q", text, name, err, want)
		}
	}
}
