package main

import "github.com/thermofit/thermofit/reports"

// grade says how far a table got.
type grade string

const (
	notRun       grade = "not run"
	notConverged grade = "not converged"
	pointsFailed grade = "points failed"
	tooFar       grade = "too far"
	usable       grade = "usable"
)

// The limits of a usable fit. The last three are on mean absolute deviations.
const (
	failedShare      = 0.1
	fractionLimit    = 0.02
	pressureLimit    = 3 // per cent
	temperatureLimit = 1 // K
)

// gradeOf judges a fit by the deviations that it reports. One that compares x and y at
// the measured T and P has none in T or P.
func gradeOf(stage reports.Stage) grade {
	switch stage.Status {
	case reports.Converged:
	case reports.NotConverged:
		return notConverged
	default:
		return notRun
	}
	near := len(stage.Deviations) > 0
	for _, d := range stage.Deviations {
		if float64(d.Failed) > failedShare*float64(d.Points) {
			return pointsFailed
		}
		switch d.Property {
		case "x", "y":
			near = near && d.AAD <= fractionLimit
		case "P":
			near = near && d.AARD <= pressureLimit
		case "T":
			near = near && d.AAD <= temperatureLimit
		}
	}
	if !near {
		return tooFar
	}
	return usable
}
