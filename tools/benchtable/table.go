package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// benchmark is one row of the table. Times are in u, and 0 where there is none.
type benchmark struct {
	name, peer       string
	peerTime, target float64
}

// The peers were timed on one thread, built for the native CPU, with u = 34.3 ns.
var benchmarks = []benchmark{
	{"Saturation", "FeOs", 93, 31},
	{"CriticalPoint", "FeOs", 845, 280},
	{"BubblePressure", "teqp", 1280, 425},
	{"CriticalLine", "FeOs", 152_000, 50_000},
	{"FitHexane", "FeOs", 64_000, 21_000},
	{"FitNRTL", "thermo + SciPy", 21_900, 2200},
	{name: "SolveNRTL"},
	{name: "FitSAFTHS"},
	{name: "FitECALM"},
}

var (
	timing    = regexp.MustCompile(`(?m)^Benchmark(\w+)\s+\d+\s+([\d.]+) ns/op`)
	processor = regexp.MustCompile(`(?m)^cpu: .*`)
)

// table sums up the output of go test, given u in nanoseconds.
func table(output string, unit float64) (string, error) {
	times := map[string][]float64{}
	for _, match := range timing.FindAllStringSubmatch(output, -1) {
		nanoseconds, err := strconv.ParseFloat(match[2], 64)
		if err != nil {
			return "", err
		}
		times[match[1]] = append(times[match[1]], nanoseconds)
	}
	var text strings.Builder
	fmt.Fprintf(&text, "u = %.1f ns; %s\n\n", unit, processor.FindString(output))
	text.WriteString("| Benchmark | Best (µs) | Best (u) | Median (u) | Target (u) | Fastest peer (u) | Peer / " +
		"best |\n|---|--:|--:|--:|--:|--:|--:|\n")
	for _, b := range benchmarks {
		sorted := slices.Sorted(slices.Values(times[b.name]))
		if len(sorted) == 0 {
			return "", fmt.Errorf("the benchmark %s did not run", b.name)
		}
		best, median := sorted[0]/unit, sorted[len(sorted)/2]/unit
		fmt.Fprintf(&text, "| %s | %.2f | %.0f | %.0f | %s |\n", b.name, sorted[0]/1000, best, median, b.against(best))
	}
	return text.String(), nil
}

// against returns the cells that compare a time with the target and the peer.
func (b benchmark) against(time float64) string {
	if b.peer == "" {
		return "| |"
	}
	verdict := ""
	if time > b.target {
		verdict = " (missed)"
	}
	return fmt.Sprintf("%.0f%s | %s %.0f | %.1f", b.target, verdict, b.peer, b.peerTime, b.peerTime/time)
}
