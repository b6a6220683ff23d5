package figure

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
)

// Axis is one direction of a figure.
type Axis struct {
	Label string
	Log   bool
	// Min and Max are the ends. Frame chooses those that are NaN.
	Min, Max float64
	// Step is set by Frame: the distance between ticks, in decades if Log.
	Step float64
}

// largest bounds the values that are drawn, so that no range overflows.
const largest = 1e150

// Admits reports whether value has a place on an axis of this kind.
func (a *Axis) Admits(value float64) bool {
	return math.Abs(value) <= largest && (!a.Log || value >= 1/largest)
}

// shows reports whether value lies between the ends.
func (a *Axis) shows(value float64) bool {
	fraction := a.fraction(value)
	return fraction > -1e-9 && fraction < 1+1e-9
}

// fraction maps the ends to 0 and 1, and a value that has no place to NaN.
func (a *Axis) fraction(value float64) float64 {
	switch {
	case !a.Admits(value):
		return math.NaN()
	case a.Log:
		return math.Log(value/a.Min) / math.Log(a.Max/a.Min)
	}
	return (value - a.Min) / (a.Max - a.Min)
}

// frame moves the open ends outwards from the data to the next round values.
func (a *Axis) frame(data extent) {
	fixedMin, fixedMax := a.Admits(a.Min), a.Admits(a.Max)
	if data.empty() {
		data = extent{1, 1}
	}
	if fixedMin {
		data.low = a.Min
	}
	if fixedMax {
		data.high = a.Max
	}
	if data.high-data.low <= 1e-9*math.Abs(data.high)+1/largest {
		// One value, or fixed ends that exclude the data: open both ends.
		fixedMin, fixedMax = false, false
		data = a.around(data)
	}
	var low, high float64
	if a.Log {
		low, high, a.Step = decades(data)
	} else {
		low, high, a.Step = roundRange(data)
	}
	if !fixedMin {
		a.Min = low
	}
	if !fixedMax {
		a.Max = high
	}
}

// coarsen leaves at most five steps between ticks, which still fall on round values.
func (a *Axis) coarsen() {
	if a.Log || (a.Max-a.Min)/a.Step < 4.5 {
		return
	}
	factor := 2.0
	if leading := a.Step / math.Pow10(int(math.Floor(math.Log10(a.Step)+1e-9))); math.Round(leading) == 2 {
		factor = 2.5
	}
	a.Step = tidy(factor * a.Step)
}

func (a *Axis) around(data extent) extent {
	low, high := min(data.low, data.high), max(data.low, data.high)
	margin := 0.01 * max(math.Abs(low), math.Abs(high))
	switch {
	case a.Log:
		return extent{low * 0.99, high * 1.01}
	case margin < 1/largest:
		margin = 1
	}
	return extent{low - margin, high + margin}
}

func decades(data extent) (low, high, step float64) {
	first := math.Floor(math.Log10(max(data.low, 1/largest)) + 1e-12)
	last := max(math.Ceil(math.Log10(data.high)-1e-12), first+1)
	step = math.Ceil((last - first) / 8)
	last = first + step*math.Ceil((last-first)/step)
	low, high = math.Pow10(int(first)), math.Pow10(int(last))
	if last-first > 4 {
		return low, high, step
	}
	// Over a few decades, a whole one to spare would flatten the curves.
	floor, ceiling := low, high
	for _, factor := range []float64{2, 5} {
		if factor*floor <= data.low {
			low = tidy(factor * floor)
		}
		if ceiling/factor >= data.high {
			high = tidy(ceiling / factor)
		}
	}
	return low, high, step
}

// roundRange covers data with at most eight steps of 1, 2 or 5 times a power of ten.
func roundRange(data extent) (low, high, step float64) {
	span := data.high - data.low
	power := math.Pow10(int(math.Floor(math.Log10(span / 8))))
	var first, last float64
	for _, factor := range []float64{1, 2, 5, 10, 20} {
		step = factor * power
		first, last = math.Floor(data.low/step+1e-9), math.Ceil(data.high/step-1e-9)
		if last-first <= 8 {
			break
		}
	}
	return tidy(first * step), tidy(last * step), tidy(step)
}

// tidy removes the rounding error of a product such as 3 × 0.1, and the sign of zero.
func tidy(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 13, 64), 64)
	return rounded + 0
}

// Decimals is the number of decimals that the tick labels need, or -1 if they
// are better written each in its shortest form.
func (a *Axis) Decimals() int {
	if a.Log || a.Step < 1e-5 || max(-a.Min, a.Max) >= 1e7 {
		return -1
	}
	return max(0, int(-math.Floor(math.Log10(a.Step)+1e-9)))
}

func (a *Axis) ticks() []plot.Tick {
	if a.Log {
		return a.logTicks()
	}
	var ticks []plot.Tick
	for n := math.Ceil(a.Min/a.Step - 1e-6); n <= a.Max/a.Step+1e-6; n++ {
		ticks = append(ticks, a.tick(tidy(n*a.Step)))
	}
	return ticks
}

func (a *Axis) logTicks() []plot.Tick {
	var ticks []plot.Tick
	for exponent := math.Floor(math.Log10(a.Min) + 1e-12); exponent <= math.Log10(a.Max)+1e-12; exponent += a.Step {
		for factor := 1.0; factor < 10; factor++ {
			value := tidy(factor * math.Pow10(int(exponent)))
			switch {
			case !a.shows(value):
			case factor == 1 || (a.Max < 101*a.Min && (factor == 2 || factor == 5)):
				ticks = append(ticks, a.tick(value))
			case a.Step == 1:
				ticks = append(ticks, plot.Tick{Value: value})
			}
		}
	}
	return ticks
}

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−")

func (a *Axis) tick(value float64) plot.Tick {
	label := strconv.FormatFloat(value, 'g', -1, 64)
	if decimals := a.Decimals(); decimals >= 0 {
		label = strconv.FormatFloat(value, 'f', decimals, 64)
	}
	return plot.Tick{Value: value, Label: shortExponent.Replace(label)}
}
