// Command benchtable runs the benchmarks and prints their times beside those of
// the fastest peers, as a Markdown table.
//
// Machines differ, so times are given in u: one step of the dependent loop
// x = ln(x² + 1.5), timed in the same run.
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"
)

// Many short runs let the median escape the other work on a shared machine.
const (
	runs      = "30"
	runLength = "30ms"
)

func main() {
	names := make([]string, len(benchmarks))
	for i, b := range benchmarks {
		names[i] = b.name
	}
	before := unit()
	command := exec.Command("go", "test", "-p", "1", "-run", "^$", "-cpu", "1", "-count", runs, "-benchtime", runLength,
		"-bench", "^Benchmark("+strings.Join(names, "|")+")$", "./phase", "./fit")
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		log.Fatalf("%s\nthe benchmarks failed: %v", output, err)
	}
	text, err := table(string(output), (before+unit())/2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
}

// unit returns u in nanoseconds, as the median of several runs.
func unit() float64 {
	const steps = 500_000
	times, x := make([]float64, 21), 1.0
	for run := range times {
		start := time.Now()
		for range steps {
			x = math.Log(x*x + 1.5)
		}
		times[run] = float64(time.Since(start)) / steps
	}
	runtime.KeepAlive(x) // or the compiler could drop the loop
	slices.Sort(times)
	return times[len(times)/2]
}
