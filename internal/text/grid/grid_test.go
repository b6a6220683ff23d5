package grid

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestAColumnShowsTheDigitsThatMatter(t *testing.T) {
	for want, values := range map[string][]float64{
		"20.333 5.100 ":          {20.333, 5.1, math.NaN()},  // as measured
		"0.3 1.0":                {0.1 + 0.2, 1},             // without rounding noise
		"314.16 −2.72 0.00":      {314.159265, -math.E, 0},   // calculated
		"314.159 0.027":          {314.159265, math.E / 1e2}, // the smallest keeps two digits
		"314.16 0.00":            {314.159265, 1e-14},        // a zero but for rounding
		"31416 0.0027183 3.1416": {1e4 * math.Pi, math.E / 1e3, math.Pi},
	} {
		format := ForColumn(values, 5)
		var shown []string
		for _, value := range values {
			shown = append(shown, Number(value, format(value)).String())
		}
		if got := strings.Join(shown, " "); got != want {
			t.Errorf("%v is shown as %q, want %q", values, got, want)
		}
	}
}

func TestExactReadsBackAsTheSameNumber(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		value := random.NormFloat64() * math.Pow10(random.IntN(80)-40)
		if back, err := strconv.ParseFloat(Exact(value), 64); err != nil || back != value {
			t.Fatalf("%v is written as %s", value, Exact(value))
		}
	}
}

func TestCSVKeepsNumbersAndDisarmsFormulas(t *testing.T) {
	table := FromRows("", []string{"@name", "value"}, [][]Cell{
		{Text(" =1+1"), Number(-0.25, Format{})}, {Text("a;+b"), Number(math.NaN(), Format{})},
		{Text("(-)-menthol, 99 %"), Count(3)},
	})
	var text strings.Builder
	if err := table.WriteCSV(&text, []string{"source: a,=b\nc, -5"}); err != nil {
		t.Fatal(err)
	}
	want := "# source: a,'=b c, -5\n'@name,value\n' =1+1,-0.25\na;'+b,\n\"(-)-menthol, 99 %\",3\n"
	if text.String() != want {
		t.Errorf("got %q, want %q", text.String(), want)
	}
}
