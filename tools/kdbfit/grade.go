package main

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/reports"
)

// grade says how far a table got.
type grade string

const (
	usable grade = "usable"
	// onlyInPhases is for a fit that meets x and y at the measured T and P, but neither P nor T at the measured x.
	onlyInPhases grade = "usable at the measured T and P"
	tooFar       grade = "too far"
	pointsFailed grade = "points failed"
	notConverged grade = "not converged"
	notRun       grade = "not run"
)

var grades = []grade{usable, onlyInPhases, tooFar, pointsFailed, notConverged, notRun}

// The limits of a usable fit. The last three are on mean absolute deviations.
const (
	failedShare      = 0.1
	fractionLimit    = 0.02
	pressureLimit    = 3 // per cent
	temperatureLimit = 1 // K
)

// gradeOf judges a fit by x and y as it reports them, and by its bubble points. Those are the fit's own
// if they do, and else come from comparisons at the measured x, which are asked for only then.
func gradeOf(stage reports.Stage, bubblePoints func() []reports.Deviation) grade {
	switch stage.Status {
	case reports.Converged:
	case reports.NotConverged:
		return notConverged
	default:
		return notRun
	}
	isFlash := slices.ContainsFunc(stage.Deviations, func(d reports.Deviation) bool { return d.Property == "x" })
	missesFraction := func(d reports.Deviation) bool {
		return (d.Property == "x" || d.Property == "y") && !(d.AAD <= fractionLimit)
	}
	switch {
	case slices.ContainsFunc(stage.Deviations, oftenFails):
		return pointsFailed
	case len(stage.Deviations) == 0 || slices.ContainsFunc(stage.Deviations, missesFraction):
		return tooFar
	case !isFlash && slices.ContainsFunc(stage.Deviations, meetsState):
		return usable
	case !slices.ContainsFunc(stage.Deviations, func(d reports.Deviation) bool { return d.Property != "y" }):
		return usable // the table has no liquid, and so no bubble points
	case slices.ContainsFunc(bubblePoints(), meetsState):
		return usable
	case slices.ContainsFunc(stage.Deviations, missesState):
		return tooFar
	}
	return onlyInPhases
}

func oftenFails(d reports.Deviation) bool { return float64(d.Failed) > failedShare*float64(d.Points) }

// meetsState reports whether a deviation is in P or T, and within its limit.
func meetsState(d reports.Deviation) bool {
	near := d.Property == "P" && d.AARD <= pressureLimit || d.Property == "T" && d.AAD <= temperatureLimit
	return near && !oftenFails(d)
}

func missesState(d reports.Deviation) bool {
	return (d.Property == "P" || d.Property == "T") && !meetsState(d)
}

// cause is what a run's findings blame.
type cause string

const (
	mistake     cause = "a mistake in the table"
	faultyData  cause = "inconsistent or scattered data"
	modelLimit  cause = "the model"
	noneIsNamed cause = "nothing"
)

var causes = []cause{mistake, faultyData, modelLimit, noneIsNamed}

func causeIn(findings []reports.Finding) cause {
	says := func(words string) bool {
		return slices.ContainsFunc(findings, func(f reports.Finding) bool { return strings.Contains(f.Message, words) })
	}
	switch {
	case says(" seems wrong: "):
		return mistake
	case says("The likely cause is the data"):
		return faultyData
	case says("The likely cause is the model"):
		return modelLimit
	}
	return noneIsNamed
}
