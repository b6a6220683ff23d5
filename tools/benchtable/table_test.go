package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestTheTableComparesMediansAndNamesAMiss(t *testing.T) {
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
		"| Saturation | 2.00 | 100 | FeOs 65 | 0.65 | 3 (missed) |",
		"| BubblePressure | 2.00 | 100 | teqp 1350 | 13.50 | 7 |",
		"| FitNRTLFormula | 2.00 | 100 | FitNRTL 100 | 1.00 | 0.77 |",
		"| Flash | 2.00 | 100 | | | |",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
	if _, err := table("", 20); err == nil {
		t.Error("a benchmark that did not run is no error")
	}
}
