package phase_test

import (
	"testing"

	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/phase"
)

// Each operation sets the parameters anew, as a fit does, so that the fluid has
// nothing left from the one before. Answers are checked against teqp's, or for
// associating fluids against one found beforehand.

// offBy is the error of every guess.
const offBy = 1.01

func BenchmarkSaturation(b *testing.B) {
	f := fluidOf(b, pcsaft.Definition, "hexane")
	var want []phase.Saturation
	for _, row := range reference.Table(b, "fit_pcsaft_hexane") {
		want = append(want, phase.Saturation{
			T: row.Number("T"), P: row.Number("p"), LiquidDensity: row.Number("rhoL"), VapourDensity: row.Number("rhoV"),
		})
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		want := &want[i%len(want)]
		point := phase.Saturation{
			T: want.T, LiquidDensity: offBy * want.LiquidDensity, VapourDensity: want.VapourDensity / offBy,
		}
		f.SetParameters(f.values)
		check(f.Saturate(0, &point, nil))
		expectRelative(b, "P", point.P, want.P, 1e-10)
		expectRelative(b, "rho_liq", point.LiquidDensity, want.LiquidDensity, 1e-10)
		expectRelative(b, "rho_vap", point.VapourDensity, want.VapourDensity, 1e-10)
	}
}

func BenchmarkCriticalPoint(b *testing.B) {
	f := fluidOf(b, pcsaft.Definition, "hexane")
	var want phase.CriticalPoint
	for _, row := range reference.Table(b, "teqp_pcsaft_pure_critical") {
		if row.Text("component") == "hexane" {
			want = phase.CriticalPoint{T: row.Number("Tc"), P: row.Number("pc"), Density: row.Number("rhoc")}
		}
	}
	b.ReportAllocs()
	for b.Loop() {
		point := phase.CriticalPoint{X: alone, T: offBy * want.T, Density: offBy * want.Density}
		f.SetParameters(f.values)
		check(f.Critical(&point, nil))
		expectRelative(b, "Pc", point.P, want.P, 1e-10)
		expectRelative(b, "rho_c", point.Density, want.Density, 1e-10)
	}
}

func BenchmarkBubblePressure(b *testing.B) {
	f := fluidOf(b, pcsaft.Definition, "propane+hexane")
	var want []phase.Equilibrium
	for _, row := range reference.Table(b, "teqp_pcsaft_propane_hexane_bubble") {
		if x := row.Number("x1"); row.Number("T") == 400 && x >= 0.1 && x <= 0.81 {
			want = append(want, phase.Equilibrium{
				T: 400, P: row.Number("p"), X: binary(x), Y: binary(row.Number("y1")),
				LiquidDensity: row.Number("rhoL"), VapourDensity: row.Number("rhoV"),
			})
		}
	}
	y := make([]float64, 2)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		want := &want[i%len(want)]
		y[0], y[1] = want.Y[0]/offBy, 1-want.Y[0]/offBy
		point := phase.Equilibrium{
			T: want.T, X: want.X, Y: y, LiquidDensity: offBy * want.LiquidDensity, VapourDensity: want.VapourDensity / offBy,
		}
		f.SetParameters(f.values)
		check(f.Bubble(&point, nil))
		expectRelative(b, "P", point.P, want.P, 1e-9)
		expectRelative(b, "y", point.Y[0], want.Y[0], 1e-9)
	}
}

// BenchmarkCriticalLine starts from no guess, and tests every third point for stability.
func BenchmarkCriticalLine(b *testing.B) {
	f := fluidOf(b, pcsaft.Definition, "propane+hexane")
	rows := reference.Table(b, "teqp_pcsaft_propane_hexane_critical_line")
	middle := rows[len(rows)/2]
	x, want := middle.Number("x1"), middle.Number("Tc")
	b.ReportAllocs()
	for b.Loop() {
		f.SetParameters(f.values)
		line := solved(f.CriticalLines())[0]
		if len(line) < 50 || line[len(line)-1].X[0] != 1 {
			b.Fatalf("the line has %d points and ends at %v", len(line), line[len(line)-1])
		}
		after := 1
		for line[after].X[0] < x {
			after++
		}
		from, to := line[after-1], line[after]
		expectRelative(b, "Tc, interpolated", from.T+(to.T-from.T)*(x-from.X[0])/(to.X[0]-from.X[0]), want, 5e-5)
	}
}

func BenchmarkSaturationEthanol(b *testing.B) {
	f := fluidOf(b, pcsaft.Definition, "ethanol")
	var want []phase.Saturation
	for temperature := 280.0; temperature < 490; temperature += 10 {
		want = append(want, solved(f.Saturation(0, temperature)))
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		want := &want[i%len(want)]
		point := phase.Saturation{
			T: want.T, LiquidDensity: offBy * want.LiquidDensity, VapourDensity: want.VapourDensity / offBy,
		}
		f.SetParameters(f.values)
		check(f.Saturate(0, &point, nil))
		expectRelative(b, "P", point.P, want.P, 1e-9)
	}
}

// BenchmarkBubbleEthanolWater starts from no guess.
func BenchmarkBubbleEthanolWater(b *testing.B) {
	f := fluidOf(b, pcsaft.Definition, "ethanol+water", named{"k_ij": -0.03})
	var want []phase.Equilibrium
	for x := 0.1; x < 0.95; x += 0.1 {
		want = append(want, solved(f.BubblePressure(350, binary(x))))
	}
	y := make([]float64, 2)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		want := &want[i%len(want)]
		point := phase.Equilibrium{T: want.T, X: want.X, Y: y[:0]}
		f.SetParameters(f.values)
		check(f.Bubble(&point, nil))
		expectRelative(b, "P", point.P, want.P, 1e-9)
	}
}
