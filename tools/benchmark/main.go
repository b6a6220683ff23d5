// Command benchmark grades an equation of state on the 200 binaries of Jaubert and
// co-workers, Ind. Eng. Chem. Res. 59 (2020) 14981, doi:10.1021/acs.iecr.0c01734.
//
//	benchmark [-systems] WORKBOOK FOLDER
//
// The folder holds a parameter file for each binary, as the pipelines beside this file
// export them. See docs/benchmark.md.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

func main() {
	log.SetFlags(0)
	bySystem := flag.Bool("systems", false, "also print the mark of each binary")
	flag.Parse()
	if flag.NArg() != 2 {
		log.Fatal("usage: benchmark [-systems] WORKBOOK FOLDER")
	}
	if err := run(os.Stdout, flag.Arg(0), flag.Arg(1), *bySystem); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer, workbook, folder string, bySystem bool) error {
	fits, err := readFits(folder)
	if err != nil {
		return err
	}
	systems, err := readSystems(workbook)
	if err != nil {
		return err
	}
	all := len(systems)
	systems = slices.DeleteFunc(systems, func(s *system) bool { return fits[pairName(s.components())] == nil })
	graders, err := gradeAll(systems, fits)
	if err != nil {
		return err
	}
	var pooled groups
	failures := 0
	for i, s := range systems {
		g := graders[i]
		pooled[s.group-1].merge(&g.score)
		failures += g.failures
		if bySystem {
			mark, _ := g.score.marks()
			both := g.score.twoPhase()
			fmt.Fprintf(w, "%-10s group %d, mark %4.1f, %3d of %4d compositions lost, %d failures: %s\n",
				s.sheet, s.group, mark, both.lost, both.points(), g.failures, phrase.Mixture(s.components()))
		}
	}
	pooled.write(w)
	fmt.Fprintf(w, "A solver failed at %d points, which count as not calculable.\n", failures)
	fmt.Fprintf(w, "At most %d parameters were fitted to a binary.\n", mostFitted(fits))
	if len(systems) < all {
		return fmt.Errorf("only %d of the %d binaries have parameters in %s, so this is not the benchmark's mark",
			len(systems), all, folder)
	}
	return nil
}

func gradeAll(systems []*system, fits map[string]*reports.Stage) ([]*grader, error) {
	graders := make([]*grader, len(systems))
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, s := range systems {
		workers.Go(func() error {
			fluid, err := fluidOf(fits[pairName(s.components())], s.components())
			if err != nil {
				return fmt.Errorf("sheet %s: %w", s.sheet, err)
			}
			graders[i] = grade(fluid, s.sets)
			return nil
		})
	}
	return graders, workers.Wait()
}

func pairName(names []string) string { return phrase.Mixture(slices.Sorted(slices.Values(names))) }

// readFits returns the parameter files of a folder by their pair of compounds.
func readFits(folder string) (map[string]*reports.Stage, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	fits := map[string]*reports.Stage{}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".json" || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		stage, err := reports.ReadParameters(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		var names []string
		for _, component := range stage.Components {
			names = append(names, component.Name)
		}
		if fits[pairName(names)] != nil {
			return nil, fmt.Errorf("%s has two files for %s", folder, pairName(names))
		}
		fits[pairName(names)] = stage
	}
	return fits, nil
}

func mostFitted(fits map[string]*reports.Stage) (most int) {
	for _, stage := range fits {
		fitted := slices.DeleteFunc(slices.Clone(stage.Parameters), func(p reports.Parameter) bool { return !p.Fitted })
		most = max(most, len(fitted))
	}
	return most
}

// fluidOf builds a model from a parameter file alone, with its components in the given order.
func fluidOf(stage *reports.Stage, names []string) (*phase.Fluid, error) {
	definition, err := catalog.Find(stage.Model)
	if err != nil {
		return nil, err
	}
	var options models.Options
	for _, option := range stage.Options {
		options = append(options, models.Option(option))
	}
	model, err := definition.New([]models.Component{{Name: names[0]}, {Name: names[1]}}, options)
	if err != nil {
		return nil, err
	}
	equation, isFluid := model.(models.Helmholtz)
	if !isFluid {
		return nil, fmt.Errorf("%s is no equation of state", stage.Model)
	}
	var values []float64
	for _, wanted := range model.Specified().Parameters {
		i := slices.IndexFunc(stage.Parameters, func(p reports.Parameter) bool {
			return wanted.Matches(strings.Join(p.Compounds, "+") + "." + p.Symbol)
		})
		if i < 0 {
			return nil, fmt.Errorf("%s lacks the parameter %s", stage.Name, wanted.Name)
		}
		values = append(values, float64(stage.Parameters[i].Value))
	}
	fluid := phase.NewFluid(equation)
	fluid.SetParameters(values)
	return fluid, nil
}
