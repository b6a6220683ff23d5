package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestTheTableGivesBestAndMedianInUnitsAndNamesAMiss(t *testing.T) {
	output := "cpu: Abacus\n"
	for _, b := range benchmarks {
		for _, nanoseconds := range []string{"3000", "1000.0", "2000"} {
			output += fmt.Sprintf("Benchmark%s \t 100\t %s ns/op\t 0 B/op\n", b.name, nanoseconds)
		}
	}
	text, err := table(output, 20)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"u = 20.0 ns; cpu: Abacus",
		"| Saturation | 1.00 | 50 | 100 | 31 (missed) | FeOs 93 | 1.9 |",
		"| CriticalPoint | 1.00 | 50 | 100 | 280 | FeOs 845 | 16.9 |",
		"| FitECALM | 1.00 | 50 | 100 | | | |",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
	if _, err := table("", 20); err == nil {
		t.Error("a benchmark that did not run is no error")
	}
}
