// Command benchtable runs the benchmarks and prints their times beside those of
// the fastest peers, as a Markdown table.
//
// Machines differ, so times are given in u: one step of the dependent loop
// x = ln(x² + 1.5), timed in the same run.
package main

import (
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A shared machine is slow for seconds at a time. Short runs, taken in rounds through
// all the benchmarks and the unit, keep such a spell from falling on one of them alone.
const (
	rounds       = 8
	runsPerRound = "4"
	runLength    = "30ms"
)

var packages = []string{"phase", "fit"}

func main() {
	folder, err := os.MkdirTemp("", "benchtable")
	if err != nil {
		log.Fatal(err)
	}
	text, err := measure(folder)
	if err := errors.Join(err, os.RemoveAll(folder)); err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
}

// measure builds the packages' tests in a folder, runs their benchmarks and returns the table.
func measure(folder string) (string, error) {
	for _, name := range packages {
		if _, err := run(name, "go", "test", "-c", "-o", filepath.Join(folder, name+".exe")); err != nil {
			return "", err
		}
	}
	var output strings.Builder
	var units []float64
	for range rounds {
		// Each has a process of its own, or it would pay for collecting the garbage among what others have loaded.
		for _, b := range benchmarks {
			for _, name := range packages {
				timings, err := run(name, filepath.Join(folder, name+".exe"), "-test.run", "^$", "-test.cpu", "1",
					"-test.count", runsPerRound, "-test.benchtime", runLength, "-test.bench", "^Benchmark"+b.name+"$")
				if err != nil {
					return "", err
				}
				output.WriteString(timings)
			}
			units = append(units, unit())
		}
	}
	slices.Sort(units)
	return table(output.String(), units[len(units)/2])
}

// run returns the output of a command that is run in a package's folder.
func run(folder, name string, arguments ...string) (string, error) {
	command := exec.Command(name, arguments...)
	command.Dir, command.Stderr = folder, os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s\n%s failed: %w", output, filepath.Base(name), err)
	}
	return string(output), nil
}

// unit returns u in nanoseconds, as the median of several runs.
func unit() float64 {
	const steps = 500_000
	times, x := make([]float64, 3), 1.0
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
