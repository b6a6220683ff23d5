package figure

import (
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func framed(log bool, series ...Series) *Figure {
	open := Axis{Min: math.NaN(), Max: math.NaN()}
	f := &Figure{X: open, Y: open, Series: series}
	f.Y.Log = log
	f.Frame()
	return f
}

func TestAxesCoverAnyDataWithAFewDistinctTicks(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for i := range 2000 {
		low := math.Exp(15 * random.NormFloat64())
		high := low * (1 + math.Exp(4*random.NormFloat64()))
		log := i%2 == 0
		if !log && i%3 == 0 {
			low = -low
		}
		y := framed(log, Series{Style: Points, X: []float64{0, 1}, Y: []float64{low, high}}).Y
		labels, count := make(map[string]bool), 0
		for _, tick := range y.ticks() {
			if !tick.IsMinor() {
				labels[tick.Label], count = true, count+1
			}
		}
		if !y.shows(low) || !y.shows(high) || count < 2 || count > 9 || len(labels) != count {
			t.Fatalf("%g to %g gives %+v with the labels %v", low, high, y, labels)
		}
	}
}

func TestAWideBandDoesNotFlattenTheData(t *testing.T) {
	x := []float64{0, 1}
	band := Series{Style: Band, X: x, Y: []float64{-1e6, -1e6}, Upper: []float64{1e6, 1e6}}
	f := framed(false, Series{Style: Line, X: x, Y: []float64{10, 20}}, band)
	if f.Y.Min != 5 || f.Y.Max != 25 {
		t.Errorf("the axis runs from %g to %g", f.Y.Min, f.Y.Max)
	}
}

func TestACurveIsDrawnToScaleAndBrokenAtItsGaps(t *testing.T) {
	var svg strings.Builder
	gap := math.NaN()
	f := framed(true, Series{Style: Line, X: []float64{0, 1, gap, 3, 4}, Y: []float64{1, 10, gap, 100, 1000}})
	if err := f.WriteSVG(&svg); err != nil {
		t.Fatal(err)
	}
	var x, y []float64
	blueSegment := regexp.MustCompile(`d="M([\d.]+),([\d.]+)L([\d.]+),([\d.]+)" style="[^"]*#0072B2`)
	for _, piece := range blueSegment.FindAllStringSubmatch(svg.String(), -1) {
		for i := 1; i < len(piece); i += 2 {
			across, _ := strconv.ParseFloat(piece[i], 64)
			up, _ := strconv.ParseFloat(piece[i+1], 64)
			x, y = append(x, across), append(y, up)
		}
	}
	if len(x) != 4 || math.Abs((x[1]-x[0])/(x[3]-x[0])-0.25) > 1e-3 || math.Abs((y[1]-y[0])/(y[3]-y[0])-1.0/3) > 1e-3 {
		t.Errorf("the curve passes through x = %v, y = %v", x, y)
	}
}
