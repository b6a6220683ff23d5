package main

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/reports"
)

func TestAFitIsUsableOnlyWithinEveryLimit(t *testing.T) {
	good := reports.Deviation{Property: "P", Points: 10, Failed: 1, AARD: 3}
	type deviations = []reports.Deviation
	farInP := reports.Deviation{Property: "P", Points: 10, AARD: 3.1}
	nearInX := reports.Deviation{Property: "x", Points: 10}
	inT := func(kelvin reports.Number, failed int) deviations {
		return deviations{farInP, {Property: "T", Points: 10, Failed: failed, AAD: kelvin}}
	}
	for _, c := range []struct {
		status            reports.Status
		own, bubblePoints deviations
		want              grade
	}{
		{reports.Converged, deviations{good, {Property: "y", Points: 10, AAD: 0.02}}, nil, usable},
		{reports.Converged, deviations{good, {Property: "y", Points: 10, AAD: 0.021}}, nil, tooFar},
		{reports.Converged, deviations{good, {Property: "x", Points: 10, AAD: reports.Number(math.NaN())}}, nil, tooFar},
		{reports.Converged, deviations{farInP}, inT(1, 0), usable},
		{reports.Converged, deviations{farInP}, inT(1.1, 0), tooFar},
		{reports.Converged, deviations{nearInX}, deviations{good}, usable},
		{reports.Converged, deviations{{Property: "y", Points: 10}}, nil, usable},
		// Under a flash the fit's own P is that of the pure rows alone.
		{reports.Converged, deviations{good, nearInX}, inT(1.1, 0), onlyInPhases},
		{reports.Converged, deviations{nearInX}, inT(0.1, 2), onlyInPhases},
		{reports.Converged, deviations{good, {Property: "y", Points: 10, Failed: 2}}, nil, pointsFailed},
		{reports.NotConverged, deviations{good}, nil, notConverged},
		{reports.Failed, deviations{good}, nil, notRun},
	} {
		got := gradeOf(reports.Stage{Status: c.status, Deviations: c.own}, func() deviations { return c.bubblePoints })
		if got != c.want {
			t.Errorf("%s with %+v and %+v is %q, want %q", c.status, c.own, c.bubblePoints, got, c.want)
		}
	}
}
