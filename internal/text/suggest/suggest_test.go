package suggest

import "testing"

func TestOnlyNearNamesAreSuggested(t *testing.T) {
	names := []string{"methanol", "ethane", "ethanol", "water", "T", "HE"}
	for typed, want := range map[string]string{
		"ethanl": "ethanol", "WTAER": "water", "he": "HE", "Q": "", "benzene": "", "": "",
	} {
		if got := Nearest(typed, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestAnotherRealCompoundIsNoSlip(t *testing.T) {
	names := []string{"1-butanol", "1-propanol"}
	if other, slip := Slip("1-decanol", names), Slip("1-propnol",
		names); other != "" || slip != `; did you mean "1-propanol"?` {
		t.Errorf("got %q and %q", other, slip)
	}
}
