// Command kdbpredict measures how well the fit that "fit init" drafts for one table
// of the Korean Data Bank predicts the pressures of another table of the same mixture.
//
// It takes every ordered pair of tables whose mean temperatures are 20 to 80 K apart,
// that lie below 300 kPa, and each of which plain NRTL fits within 1 % in P.
//
//	go run ./tools/kdbpredict kdb_binary_vle.tar.gz > pairs.tsv
//
// It prints a line for each pair, and a summary on the standard error.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/thermofit/thermofit/tools/internal/kdb"
)

// The distance of a pair's mean temperatures, in K.
const leastDistance, mostDistance = 20, 80

func main() {
	sample := flag.Int("sample", 0, "fit this many tables, drawn at random, and not all")
	seed := flag.Uint64("seed", 1, "the seed of the sample")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() != 1 {
		log.Fatal("usage: kdbpredict [flags] ARCHIVE")
	}
	if err := run(context.Background(), flag.Arg(0), *sample, *seed); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, archive string, sample int, seed uint64) error {
	folder, err := os.MkdirTemp("", "kdbpredict")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	tables, err := readTables(archive, folder)
	if err != nil {
		return err
	}
	tables = slices.DeleteFunc(paired(tables), func(t *table) bool { return !t.suitsNRTL(ctx) })
	sources := paired(tables)
	random := rand.New(rand.NewPCG(seed, 0))
	random.Shuffle(len(sources), func(i, j int) { sources[i], sources[j] = sources[j], sources[i] })
	if sample > 0 {
		sources = sources[:min(sample, len(sources))]
	}
	fmt.Println("fitted\tpredicted\tmixture\tAARD of the fit (%)\tAARD of the prediction (%)")
	var own, predicted []float64
	byMixture := map[string][]float64{}
	for _, source := range sources {
		targets := source.partners(tables)
		fitted, deviations := source.predict(ctx, targets)
		for i, target := range targets {
			fmt.Printf("%d\t%d\t%s\t%.3f\t%.3f\n", source.Number, target.Number, source.mixture, fitted, deviations[i])
		}
		own, predicted = append(own, fitted), append(predicted, deviations...)
		byMixture[source.mixture] = append(byMixture[source.mixture], deviations...)
	}
	log.Printf("%d fitted tables: median AARD in P %.2f %%", len(own), kdb.Quantile(own, 0.5))
	log.Printf("%d predictions: median %.2f %%, ninth decile %.2f %%",
		len(predicted), kdb.Quantile(predicted, 0.5), kdb.Quantile(predicted, 0.9))
	// A few mixtures have many tables, and so make most of the pairs.
	var typical []float64
	for _, deviations := range byMixture {
		typical = append(typical, kdb.Quantile(deviations, 0.5))
	}
	log.Printf("%d mixtures, each by its median: median %.2f %%, ninth decile %.2f %%",
		len(typical), kdb.Quantile(typical, 0.5), kdb.Quantile(typical, 0.9))
	return nil
}

// partners returns those of the tables that make a pair with t.
func (t *table) partners(tables []*table) []*table {
	var partners []*table
	for _, other := range tables {
		distance := math.Abs(other.temperature - t.temperature)
		if other.mixture == t.mixture && distance >= leastDistance && distance <= mostDistance {
			partners = append(partners, other)
		}
	}
	return partners
}

// paired returns the tables that have a partner.
func paired(tables []*table) []*table {
	return slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return t.partners(tables) == nil })
}
