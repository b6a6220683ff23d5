package main

import (
	"fmt"
	"io"
	"math"
	"strings"
)

// property is one of the ten that are graded.
type property int

const (
	liquidFraction property = iota
	vapourFraction
	threePhasePressure
	threePhaseFractions
	criticalPressure
	criticalFraction
	azeotropePressure
	azeotropeFraction
	mixingEnthalpy
	mixingHeatCapacity
	properties // their number
)

// grading gives each property its heading, and the marks that a mean deviation of 1 % costs.
var grading = [properties]struct {
	heading string
	weight  float64
}{
	{"x", 0.5}, {"y", 0.5}, {"P LLV", 0.5}, {"z LLV", 0.5}, {"Pc", 0.75}, {"xc", 0.5},
	{"P az", 0.5}, {"x az", 0.5}, {"hM", 0.25}, {"cpM", 0.1},
}

const fullMark = 20

// The deviations of one point, in per cent.

func pressureDeviation(measured, calculated float64) float64 {
	return 100 * math.Abs(calculated-measured) / measured
}

// fractionDeviation is the mean of the relative deviations of both components.
func fractionDeviation(measured, calculated float64) float64 {
	return 50 * math.Abs(calculated-measured) / (measured * (1 - measured))
}

// mixingDeviation is the mean of the deviations relative to either value, up to a limit.
func mixingDeviation(measured, calculated, limit float64) float64 {
	if calculated == measured {
		return 0
	}
	return min(50*math.Abs(calculated-measured)*(1/math.Abs(measured)+1/math.Abs(calculated)), limit)
}

// tally counts the points of one property.
type tally struct {
	sum    float64 // of the deviations of those that are graded
	graded int
	dilute int // calculable, but left out as too dilute
	lost   int // the model has no such state, or a solver failed
}

func (t *tally) add(deviation float64) { t.sum, t.graded = t.sum+deviation, t.graded+1 }

// addTwoPhase leaves out a dilute composition that is far off. A pure one is no point of a mixture.
func (t *tally) addTwoPhase(measured, calculated float64) {
	const dilute, farOff = 0.01, 45
	deviation := fractionDeviation(measured, calculated)
	switch {
	case !(measured > 0 && measured < 1):
	case math.IsNaN(calculated):
		t.lost++
	case min(measured, 1-measured) < dilute && deviation > farOff:
		t.dilute++
	default:
		t.add(deviation)
	}
}

func (t *tally) merge(other tally) {
	*t = tally{t.sum + other.sum, t.graded + other.graded, t.dilute + other.dilute, t.lost + other.lost}
}

func (t tally) points() int { return t.graded + t.dilute + t.lost }

func (t tally) calculable() float64 { return 1 - float64(t.lost)/float64(t.points()) }

// mark is 0 for a property of which no point could be graded.
func (t tally) mark(p property) float64 {
	if t.graded == 0 {
		return 0
	}
	return max(0, fullMark-grading[p].weight*t.sum/float64(t.graded))
}

// score holds the points of one system, or the pooled points of several.
type score [properties]tally

func (s *score) merge(other *score) {
	for p := range s {
		s[p].merge(other[p])
	}
}

// marks returns the mean over the properties that have data, as it is and with each scaled by its share calculable.
func (s *score) marks() (plain, scaled float64) {
	count := 0.0
	for p, t := range s {
		if t.points() > 0 {
			mark := t.mark(property(p))
			plain, scaled, count = plain+mark, scaled+mark*t.calculable(), count+1
		}
	}
	return plain / count, scaled / count
}

// twoPhase pools the compositions of both phases.
func (s *score) twoPhase() tally {
	both := s[liquidFraction]
	both.merge(s[vapourFraction])
	return both
}

// groupShares are the shares of the nine groups in the final mark. Each of four categories has a
// quarter: no association (groups 1–4), self-association (5), cross-association (6), and both (7–9).
var groupShares = [...]float64{1. / 16, 1. / 16, 1. / 16, 1. / 16, 1. / 4, 1. / 4, 1. / 12, 1. / 12, 1. / 12}

type groups [len(groupShares)]score

func (g *groups) finalMarks() (plain, scaled float64) {
	for i := range g {
		groupPlain, groupScaled := g[i].marks()
		plain, scaled = plain+groupShares[i]*groupPlain, scaled+groupShares[i]*groupScaled
	}
	return plain, scaled
}

// write prints a Markdown table of the marks, each with its share of points calculable.
func (g *groups) write(w io.Writer) {
	row := func(cells []string) { fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | ")) }
	headings := []string{"Group"}
	for _, p := range grading {
		headings = append(headings, p.heading)
	}
	row(append(headings, "Mark", "Scaled"))
	fmt.Fprintln(w, "|---"+strings.Repeat("|--:", len(headings)+1)+"|")
	var all score
	for i := range g {
		cells := []string{fmt.Sprint(i + 1)}
		for p, t := range g[i] {
			cell := ""
			if t.points() > 0 {
				cell = fmt.Sprintf("%.1f (%.0f)", t.mark(property(p)), 100*t.calculable())
			}
			cells = append(cells, cell)
		}
		plain, scaled := g[i].marks()
		row(append(cells, fmt.Sprintf("%.2f", plain), fmt.Sprintf("%.2f", scaled)))
		all.merge(&g[i])
	}
	plain, scaled := g.finalMarks()
	both := all.twoPhase()
	fmt.Fprintf(w, "\nMark %.2f of %d; %.2f if scaled by the shares calculable, in brackets above in per cent.\n",
		plain, fullMark, scaled)
	fmt.Fprintf(w, "Of %d compositions of two phases, %.1f %% are calculable; %d of these are left out as dilute.\n",
		both.points(), 100*both.calculable(), both.dilute)
}
