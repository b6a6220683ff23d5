// Command kdbpredict measures how well the fit that "fit init" drafts for one table
// of the Korean Data Bank predicts the pressures of another table of the same mixture.
//
// It takes every ordered pair of tables whose mean temperatures are 20 to 80 K apart,
// that lie below 300 kPa, and each of which plain NRTL fits within 1 % in P.
//
//	go run ./tools/kdbpredict kdb_binary_vle.tar.gz > pairs.tsv
//
// It prints a line for each pair, and a summary on the standard error. Both give the
// prediction of that plain NRTL too, and the summary also the pairs of tables that have both end points.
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

// The distance of a pair's mean temperatures, in K, and what rounding may add to it or take away.
const leastDistance, mostDistance, rounding = 20, 80, 1e-6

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
	fmt.Println("fitted\tpredicted\tmixture\tAARD of the fit (%)\tof the prediction\tof plain NRTL's prediction")
	var pairs []pair
	var own []float64
	for _, source := range sources {
		targets := source.partners(tables)
		fitted, predicted := source.predict(ctx, targets)
		for i, target := range targets {
			p := pair{source, target, predicted[i], source.predictPlainly(ctx, target)}
			fmt.Printf("%d\t%d\t%s\t%.3f\t%.3f\t%.3f\n",
				source.Number, target.Number, source.mixture, fitted, p.drafted, p.plain)
			pairs = append(pairs, p)
		}
		own = append(own, fitted)
	}
	log.Printf("%d fitted tables: median AARD in P %.2f %%", len(own), kdb.Quantile(own, 0.5))
	summarise(pairs)
	return nil
}

// pair is one prediction, with the AARD in P of the drafted fit and of plain NRTL, in per cent.
type pair struct {
	source, target *table
	drafted, plain float64
}

// summarise prints a table in Markdown.
func summarise(pairs []pair) {
	log.Print("| Pairs | Count | Draft: median (%) | Ninth decile (%) | Plain NRTL: median (%) | Ninth decile (%) |")
	log.Print("|---|--:|--:|--:|--:|--:|")
	row := func(name string, pairs []pair) {
		drafted, plain := deviationsOf(pairs)
		log.Printf("| %s | %d | %.2f | %.2f | %.2f | %.2f |", name, len(pairs),
			kdb.Quantile(drafted, 0.5), kdb.Quantile(drafted, 0.9), kdb.Quantile(plain, 0.5), kdb.Quantile(plain, 0.9))
	}
	row("All", pairs)
	row("Those in which both tables have both end points", slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool {
		return !p.source.hasEndPoints() || !p.target.hasEndPoints()
	}))
	// A few mixtures have many tables, and so make most of the pairs.
	byMixture := map[string][]pair{}
	for _, p := range pairs {
		byMixture[p.source.mixture] = append(byMixture[p.source.mixture], p)
	}
	var typical []pair
	for _, own := range byMixture {
		drafted, plain := deviationsOf(own)
		typical = append(typical, pair{drafted: kdb.Quantile(drafted, 0.5), plain: kdb.Quantile(plain, 0.5)})
	}
	row("Each mixture once, by its median", typical)
}

func deviationsOf(pairs []pair) (drafted, plain []float64) {
	for _, p := range pairs {
		drafted, plain = append(drafted, p.drafted), append(plain, p.plain)
	}
	return drafted, plain
}

// partners returns those of the tables that make a pair with t.
func (t *table) partners(tables []*table) []*table {
	var partners []*table
	for _, other := range tables {
		distance := math.Abs(other.temperature - t.temperature)
		if other.mixture == t.mixture && distance >= leastDistance-rounding && distance <= mostDistance+rounding {
			partners = append(partners, other)
		}
	}
	return partners
}

// paired returns the tables that have a partner.
func paired(tables []*table) []*table {
	return slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return t.partners(tables) == nil })
}
