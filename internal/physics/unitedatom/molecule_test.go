package unitedatom

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/skeleton"
	"github.com/thermofit/thermofit/internal/symbolic"
)

const room = 298.15 // K

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func named(name string) *Molecule { return must(New(must(skeleton.FromName(name)))) }

func attraction(first, second string) float64 {
	return must(ShieldedAttraction(named(first), named(second))).At(room)
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s = %.7g, want %.7g within %g", what, got, want, tolerance)
	}
}

func TestMeanFieldConstantsMatchThePublishedTable(t *testing.T) {
	file := must(os.Open("testdata/mean-field-constants.csv"))
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comment = '#'
	for _, row := range must(reader.ReadAll())[1:] {
		for column, pair := range [][2]string{{row[0], row[0]}, {row[1], row[1]}, {row[0], row[1]}} {
			label, tolerance := pair[0]+" + "+pair[1], 0.015
			if strings.Contains(label, "methyl") || strings.Contains(label, "cyclo") {
				tolerance = 0.03
			}
			got, want := attraction(pair[0], pair[1]), must(strconv.ParseFloat(row[2+column], 64))
			near(t, label, got, want, tolerance)
			t.Logf("%s: %.0f, %+.2f %%", label, got, 100*(got/want-1))
		}
	}
}

func TestHexaneIsomersKeepThePublishedOrder(t *testing.T) {
	rising := []string{"2,2-dimethylbutane", "2,3-dimethylbutane", "3-methylpentane", "2-methylpentane", "hexane"}
	for i, name := range rising[1:] {
		if lower, higher := attraction(rising[i], rising[i]), attraction(name, name); lower >= higher {
			t.Errorf("%s has %.0f, %s has %.0f", rising[i], lower, name, higher)
		}
	}
}

func TestUnlikeChainsAttractMoreThanTheGeometricMean(t *testing.T) {
	mean := math.Sqrt(attraction("hexane", "hexane") * attraction("hexadecane", "hexadecane"))
	if cross := attraction("hexadecane", "hexane"); cross <= mean {
		t.Errorf("a12 = %.0f, geometric mean %.0f", cross, mean)
	}
}

// The values are those of a separate Monte Carlo program, with 0.5 % noise.
func TestGeometryMatchesPlainMonteCarlo(t *testing.T) {
	for name, want := range map[string][2]float64{
		"pentane": {97.7, 1.30}, "hexane": {113.7, 1.38}, "octane": {144.5, 1.57},
		"dodecane": {208.6, 1.90}, "hexadecane": {270.3, 2.22},
	} {
		near(t, name+" V", named(name).Volume.At(room), want[0], 0.01)
		near(t, name+" α", named(name).NonSphericity.At(room), want[1], 0.015)
	}
}

func TestSiteProperties(t *testing.T) {
	near(t, "E₁", gaucheEnergy(room), 394.1, 2e-4)
	near(t, "d(CH₃)", groups[1].diameter(room), 3.9675, 2e-5)
	near(t, "d(CH₂)", groups[2].diameter(room), 3.7621, 2e-5)
}

func TestOneAndTwoSpheresHaveTheirClosedForms(t *testing.T) {
	methane, ethane := named("methane"), named("ethane")
	for _, temperature := range []float64{MinTemperature, 250, 600, MaxTemperature} {
		d := groups[0].diameter(temperature)
		near(t, "methane V", methane.Volume.At(temperature), math.Pi/6*cube(d), 1e-3)
		near(t, "methane α", methane.NonSphericity.At(temperature), 1, 1e-9)
		attraction := must(ShieldedAttraction(methane, methane)).At(temperature)
		near(t, "methane a", attraction, 2*math.Pi*groups[0].attraction(d), 1e-3)
		d = groups[1].diameter(temperature)
		near(t, "ethane V", ethane.Volume.At(temperature), math.Pi/6*(cube(d)+1.5*d*d*bondLength-cube(bondLength)/2), 1e-3)
	}
	// ∫ u₁ r² dr beyond σ is −εσ³ (8√2/9 − 1/3).
	want := 4 * 2 * math.Pi * 93 * cube(4.10) * (8*math.Sqrt2/9 - 1.0/3)
	near(t, "ethane MF1", StepAttraction(ethane, ethane).At(room), want, 1e-12)
}

func TestConformersAreEnumeratedWhileFew(t *testing.T) {
	if m := named("hexane"); m.Conformers != 27 || m.Sampled {
		t.Errorf("hexane: %d conformers, sampled %t", m.Conformers, m.Sampled)
	}
	if m := named("hexadecane"); m.Conformers > maxConformers || !m.Sampled {
		t.Errorf("hexadecane: %d conformers, sampled %t", m.Conformers, m.Sampled)
	}
}

func TestASampleOfConformersStandsForAll(t *testing.T) {
	all := named("decane")
	sample := must(build(all.Skeleton, 256, rayCount/2))
	if all.Sampled || !sample.Sampled {
		t.Fatal("the test needs one enumeration and one sample")
	}
	for _, temperature := range []float64{200, 400, 800} {
		near(t, "V", sample.Volume.At(temperature), all.Volume.At(temperature), 0.002)
		near(t, "α", sample.NonSphericity.At(temperature), all.NonSphericity.At(temperature), 0.015)
	}
}

func TestResultsRepeatExactlyAndAreComputedOnce(t *testing.T) {
	first := named("2-methylpentane")
	again := must(build(first.Skeleton, maxConformers, rayCount))
	if again.Volume != first.Volume || again.NonSphericity != first.NonSphericity {
		t.Error("a second computation differs")
	}
	if must(New(must(skeleton.FromSMILES("C(C)(C)CCC")))) != first {
		t.Error("another spelling was computed again")
	}
}

func TestCurvesStaySaneAtAnyTemperature(t *testing.T) {
	m, previous := named("hexadecane"), math.Inf(1)
	graph := symbolic.NewGraph()
	machine := graph.Compile(m.Volume.Expression(graph.Stage(1)[0])).NewMachine()
	for temperature := 1.0; temperature < 1e6; temperature *= 1.5 {
		volume, shape := m.Volume.At(temperature), m.NonSphericity.At(temperature)
		if !(volume < previous && volume > 150 && shape > 2 && shape < 3) {
			t.Errorf("%g K: V = %g, α = %g", temperature, volume, shape)
		}
		machine.Set(0, temperature)
		near(t, "V in a graph", machine.Run()[0], volume, 1e-13)
		previous = volume
	}
}

func BenchmarkHexadecane(b *testing.B) {
	carbons := must(skeleton.FromName("hexadecane"))
	for b.Loop() {
		m := must(build(carbons, maxConformers, rayCount))
		shieldedAttraction(m.ensemble, m.ensemble, rayCount)
	}
}
