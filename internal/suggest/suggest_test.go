package suggest

import "testing"

func TestOnlyNearNamesAreSuggested(t *testing.T) {
	names := []string{"methanol", "ethanol", "water", "T", "HE"}
	for typed, want := range map[string]string{"ethanl": "ethanol", "WTAER": "water", "he": "HE", "Q": "", "benzene": "", "": ""} {
		if got := Nearest(typed, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", typed, got, want)
		}
	}
}
