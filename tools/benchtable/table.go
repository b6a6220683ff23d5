package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// benchmark is one row of the table. Times are medians in u.
type benchmark struct {
	name, rival string
	rivalTime   float64 // 0 if the rival is another benchmark of the table, or if there is none
	target      float64 // the least ratio of the rival's time to ours
}

// The peers were timed beside release 5baaf86 on one thread, built for the native processor, with u = 32 ns.
var benchmarks = []benchmark{
	{"Saturation", "FeOs", 65, 3},
	{"CriticalPoint", "FeOs", 1010, 20},
	{"BubblePressure", "teqp", 1350, 7},
	{"CriticalLine", "FeOs", 174_000, 10},
	{"FitHexane", "FeOs", 57_600, 7},
	{"FitNRTL", "thermo + SciPy", 17_600, 20},
	{"SaturationEthanol", "FeOs", 86, 3},
	{"BubbleEthanolWater", "FeOs", 22_300, 20},
	{"FitECALM", "release 5baaf86", 17_500_000, 2.5},
	{name: "FitNRTLFormula", rival: "FitNRTL", target: 1 / 1.3},
	{name: "SolveNRTL"},
	{name: "Flash"},
	{name: "FitPengRobinson"},
	{name: "FitEthanolWater"},
	{name: "FitSAFTHS"},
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
	median := func(name string) float64 { return slices.Sorted(slices.Values(times[name]))[len(times[name])/2] }
	var text strings.Builder
	fmt.Fprintf(&text, "u = %.1f ns; %s\n\n", unit, processor.FindString(output))
	text.WriteString("| Benchmark | Median (µs) | Median (u) | Compared with (u) | Times as fast | Target |\n")
	text.WriteString("|---|--:|--:|--:|--:|--:|\n")
	for _, b := range benchmarks {
		if times[b.name] == nil {
			return "", fmt.Errorf("the benchmark %s did not run", b.name)
		}
		if times[b.rival] != nil {
			b.rivalTime = median(b.rival) / unit
		}
		time := median(b.name)
		fmt.Fprintf(&text, "| %s | %.2f | %.0f | %s |\n", b.name, time/1000, time/unit, b.against(time/unit))
	}
	return text.String(), nil
}

// against returns the cells that compare a time with the rival's.
func (b benchmark) against(time float64) string {
	if b.rival == "" {
		return "| |"
	}
	ratio, verdict := b.rivalTime/time, ""
	if ratio < b.target {
		verdict = " (missed)"
	}
	return fmt.Sprintf("%s %.0f | %.2f | %.2g%s", b.rival, b.rivalTime, ratio, b.target, verdict)
}
