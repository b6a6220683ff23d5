// Command kdbfit counts how many tables of the Korean Data Bank go from the file
// to a usable fit with no edit. For each it runs "fit run FILE", which drafts
// a pipeline, runs it and writes the reports.
//
//	go run ./tools/kdbfit -fit bin/fit kdb_binary_vle.tar.gz > tables.tsv
//
// It prints a line for each table, and a summary on the standard error.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/thermofit/thermofit/tools/internal/kdb"
)

func main() {
	var s study
	flag.StringVar(&s.command, "fit", "fit", "the `command` to study")
	flag.IntVar(&s.sample, "sample", 0, "study this many tables, drawn at random, and not all")
	flag.Uint64Var(&s.seed, "seed", 1, "the seed of the sample")
	flag.StringVar(&s.numbers, "tables", "", "study only these `numbers`, as in 4092,4351")
	flag.IntVar(&s.jobs, "jobs", 1, "the number of tables at a time")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() != 1 {
		log.Fatal("usage: kdbfit [flags] ARCHIVE")
	}
	if err := s.run(context.Background(), flag.Arg(0)); err != nil {
		log.Fatal(err)
	}
}

type study struct {
	command, numbers string
	sample, jobs     int
	seed             uint64
}

func (s study) run(ctx context.Context, archive string) error {
	tables, err := kdb.Open(archive)
	if err != nil {
		return err
	}
	tables = s.choose(tables)
	if len(tables) == 0 {
		return errors.New("there is no table to study")
	}
	fmt.Println(heading)
	outcomes := make([]outcome, len(tables))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(s.jobs, 1))
	for i, table := range tables {
		group.Go(func() (err error) {
			outcomes[i], err = s.try(ctx, table)
			if err == nil {
				fmt.Println(outcomes[i])
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	summarise(os.Stderr, outcomes)
	return nil
}

// choose puts the tables in a seeded random order, so that a run that is cut short is still a fair sample.
func (s study) choose(tables []kdb.Table) []kdb.Table {
	if s.numbers != "" {
		wanted := strings.Split(s.numbers, ",")
		return slices.DeleteFunc(tables, func(t kdb.Table) bool { return !slices.Contains(wanted, strconv.Itoa(t.Number)) })
	}
	random := rand.New(rand.NewPCG(s.seed, 0))
	random.Shuffle(len(tables), func(i, j int) { tables[i], tables[j] = tables[j], tables[i] })
	if s.sample > 0 {
		return tables[:min(s.sample, len(tables))]
	}
	return tables
}

// summarise writes a table in Markdown of the outcomes by what their findings blame, and then the times.
func summarise(w io.Writer, outcomes []outcome) {
	fmt.Fprint(w, "| Outcome | Tables | Share (%) |")
	for _, blamed := range causes {
		fmt.Fprintf(w, " Blames %s |", blamed)
	}
	fmt.Fprintf(w, "\n|---|--:|--:|%s\n", strings.Repeat("--:|", len(causes)))
	for _, grade := range grades {
		count, byCause := 0, map[cause]int{}
		for _, o := range outcomes {
			if o.grade == grade {
				count++
				byCause[o.cause]++
			}
		}
		fmt.Fprintf(w, "| %s | %d | %.1f |", grade, count, 100*float64(count)/float64(len(outcomes)))
		for _, blamed := range causes {
			fmt.Fprintf(w, " %d |", byCause[blamed])
		}
		fmt.Fprintln(w)
	}
	summariseTimes(w, outcomes)
}

func summariseTimes(w io.Writer, outcomes []outcome) {
	const slow = 10 // s
	var seconds []float64
	var slowest []string
	for _, o := range slices.SortedFunc(slices.Values(outcomes), func(a, b outcome) int {
		return cmp.Compare(b.time, a.time)
	}) {
		seconds = append(seconds, o.time.Seconds())
		if o.time.Seconds() > slow {
			slowest = append(slowest, fmt.Sprintf("%d (%.0f s)", o.number, o.time.Seconds()))
		}
	}
	fmt.Fprintf(w, "%d tables; seconds of CPU for each: median %.2f, ninth decile %.2f, most %.1f\n",
		len(outcomes), kdb.Quantile(seconds, 0.5), kdb.Quantile(seconds, 0.9), kdb.Quantile(seconds, 1))
	fmt.Fprintf(w, "%d took over %d s: %s\n", len(slowest), slow, strings.Join(slowest, ", "))
}
