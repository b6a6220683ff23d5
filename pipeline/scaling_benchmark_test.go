package pipeline_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/pipeline"
)

// noisyIsotherm is Margules's equation for two made-up compounds, with errors of 0.3 % in P.
func noisyIsotherm(random *rand.Rand, name, rows int) []byte {
	var text strings.Builder
	fmt.Fprintf(&text, "# kind: vle\n# components: light%d, heavy%[1]d\nT [K],P [kPa],x1\n", name)
	a := 0.3 + random.Float64()
	for row := range rows {
		x := float64(row) / float64(rows-1)
		pressure := 20*x*math.Exp(a*(1-x)*(1-x)) + 10*(1-x)*math.Exp(a*x*x)
		fmt.Fprintf(&text, "300,%.6f,%.8f\n", pressure*(1+0.003*random.NormFloat64()), x)
	}
	return []byte(text.String())
}

// BenchmarkScaling runs a whole pipeline, from its files to the workbook, on ten
// times the systems and on ten times the points.
func BenchmarkScaling(b *testing.B) {
	const file = `version: 1
stages:
  - {name: data, load: {files: ["*.csv"]}}
  - name: fits
    fit: {data: data, each: system, model: wilson, options: {vapour_pressure: end-points}, temperature_terms: fixed}
  - {name: check, compare: {data: data, each: system, from: fits}}
  - {name: report, report: {formats: [xlsx]}}`
	for _, size := range []struct{ systems, rows int }{{1000, 15}, {10_000, 15}, {1, 5000}, {1, 50_000}} {
		b.Run(fmt.Sprintf("systems=%d/rows=%d", size.systems, size.rows), func(b *testing.B) {
			folder, random := b.TempDir(), rand.New(rand.NewPCG(1, 2))
			for i := range size.systems {
				if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".csv")), noisyIsotherm(random, i, size.rows),
					0o666); err != nil {
					b.Fatal(err)
				}
			}
			for b.Loop() {
				opened, err := pipeline.Parse(b.Context(), filepath.Join(folder, "pipeline.yaml"), []byte(file))
				if err != nil {
					b.Fatal(err)
				}
				outcome, err := opened.Run(b.Context(), pipeline.RunOptions{Out: filepath.Join(folder, "out"), Force: true})
				if err != nil || len(outcome.Failures()) > 0 {
					b.Fatal(err, outcome.Failures())
				}
			}
		})
	}
}
