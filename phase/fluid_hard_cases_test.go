package phase_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/phase"
)

func TestBubblePointsReachTheCriticalPointAndAreNeverTrivial(t *testing.T) {
	cases := map[string][]float64{"methane+heptane": {0.5, 0.75, 0.87}, "propane+hexane": {0.1, 0.5, 0.9}}
	for compounds, fractions := range cases {
		f := fluidOf(t, pcsaft.Definition, compounds)
		for _, x := range fractions {
			critical := solved(f.CriticalPoint(binary(x)))
			guess := phase.Equilibrium{T: critical.T}
			for _, share := range []float64{0.01, 0.5, 0.8, 0.9, 0.97, 0.99, 0.998} {
				point := solved(f.BubblePressure(critical.T, binary(share*x)))
				expectCoexistence(t, compounds, f, point)
				if point.Y[0] <= x && share > 0.9 || point.P >= critical.P {
					t.Errorf("%s: %+v is not below the critical point %+v", compounds, point, critical)
				}
				// The answer is the same from the row before, and from a hopeless guess.
				hopeless := phase.Equilibrium{
					T: point.T, X: point.X, Y: binary(point.X[0]),
					LiquidDensity: 1.01 * critical.Density, VapourDensity: critical.Density,
				}
				guess.X = point.X
				for _, start := range []*phase.Equilibrium{&guess, &hopeless} {
					if err := f.Bubble(start, nil); err != nil {
						t.Fatal(err)
					}
					expectRelative(t, "y from a guess", start.Y[0], point.Y[0], 1e-6)
				}
			}
			for _, share := range []float64{1, 1.001, 1.03, 1.1} {
				guess.X = binary(share * x)
				if err := f.Bubble(&guess, nil); !errors.Is(err, phase.ErrSupercritical) {
					t.Errorf("%s beyond the critical point at x = %g: %+v, %v", compounds, share*x, guess, err)
				}
			}
		}
	}
}

func TestDewPointOfButaneAndHexaneAt28Bar(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "butane+hexane")
	point := solved(f.DewTemperature(28e5, binary(0.3)))
	expectCoexistence(t, "dew point", f, point)
	expectRelative(t, "bubble pressure of its liquid", solved(f.BubblePressure(point.T, point.X)).P, 28e5, 1e-9)
	if !solved(f.Stability(point.T+0.01, 28e5, point.Y)).Stable ||
		solved(f.Stability(point.T-0.01, 28e5, point.Y)).Stable {
		t.Errorf("the vapour does not become unstable at %g K", point.T)
	}
}

func TestBothEndsOfTheSaturationCurve(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "propane")
	critical := solved(f.CriticalPoint(alone))
	for _, pressure := range []float64{critical.P - 1000, critical.P - 1, 1e5, 1e-4} {
		point := solved(f.BoilingPoint(0, pressure))
		expectCoexistence(t, "boiling point", f, asEquilibrium(point))
		expectRelative(t, "P", solved(f.Saturation(0, point.T)).P, pressure, 1e-9)
	}
	const triplePoint = 85.5 // K
	expectCoexistence(t, "triple point", f, asEquilibrium(solved(f.Saturation(0, triplePoint))))
	if _, err := f.BoilingPoint(0, critical.P+1); !errors.Is(err, phase.ErrSupercritical) {
		t.Errorf("above the critical pressure: %v", err)
	}
}

func TestCriticalPointsOfWildParametersAreTrueOrRefused(t *testing.T) {
	random, found := rand.New(rand.NewPCG(3, 3)), 0
	for draw := range 100 {
		definition, values := equationsOfState[draw%2], named{"k_ij": 0.8*random.Float64() - 0.4}
		compounds := drawCompound(random, definition, "a", values) + "+" + drawCompound(random, definition, "b", values)
		f := fluidOf(t, definition, compounds, values)
		point := phase.CriticalPoint{X: binary(random.Float64()), T: 1000 * random.Float64(), Density: 2e4 * random.Float64()}
		if err := f.Critical(&point, nil); err != nil {
			if !errors.Is(err, phase.ErrNoSolution) {
				t.Errorf("%s %v: %v", compounds, values, err)
			}
			continue
		}
		found++
		// Along the isobar, the exchange potential has a point of inflection with no slope.
		exchange := func(shift float64) float64 {
			x, density := binary(point.X[0]+shift*point.X[0]*point.X[1]), point.Density
			state := solved(f.State(point.T, density, x))
			for range 30 {
				density += (point.P - state.P) / state.Stiffness
				state = solved(f.State(point.T, density, x))
			}
			return math.Log(x[0]/x[1]) + state.Potentials[0] - state.Potentials[1]
		}
		const step = 1e-5
		if slope := (exchange(step) - exchange(0)) / step; !(point.P > 0 && math.Abs(slope) < 1e-3) {
			t.Errorf("%s %v: %+v has slope %g", compounds, values, point, slope)
		}
	}
	if found < 70 {
		t.Errorf("only %d of 100 have a critical point", found)
	}
}

func TestZeroAndTraceMoleFractions(t *testing.T) {
	for _, compounds := range []string{"propane+hexane", "methanol+water", "ethanol+benzene"} {
		f := fluidOf(t, pcsaft.Definition, compounds)
		for component, x := range []float64{1, 0} {
			trace := binary(math.Abs(x - 1e-8))
			pure, critical := solved(f.Saturation(component, 340)), solved(f.CriticalPoint(binary(x)))
			expectRelative(t, "Tc with a trace", solved(f.CriticalPoint(trace)).T, critical.T, 1e-7)
			expectRelative(t, "bubble pressure", solved(f.BubblePressure(340, binary(x))).P, pure.P, 1e-9)
			expectRelative(t, "dew pressure", solved(f.DewPressure(340, binary(x))).P, pure.P, 1e-9)
			expectRelative(t, "bubble temperature", solved(f.BubbleTemperature(pure.P, binary(x))).T, 340, 1e-9)
			expectRelative(t, "dew temperature with a trace", solved(f.DewTemperature(pure.P, trace)).T, 340, 1e-6)
			expectRelative(t, "bubble pressure near Tc",
				solved(f.BubblePressure(0.9999*critical.T, binary(x))).P, critical.P, 2e-3)
			limit, near := make([]float64, 2), make([]float64, 2)
			err := errors.Join(f.LogActivityCoefficients(300, 0, binary(x), limit, nil),
				f.LogActivityCoefficients(300, 0, trace, near, nil))
			if err != nil {
				t.Fatal(err)
			}
			expectRelative(t, "ln γ∞", limit[1-component], near[1-component], 1e-4)
		}
	}
}

func TestStrongAssociationKeepsSiteFractionsBetweenZeroAndOne(t *testing.T) {
	for compounds, x := range map[string][]float64{
		"ethanol+benzene": {0.2, 0.8}, "water+methanol+ethanol+benzene": {0.4, 0.3, 0.2, 0.1},
		"water:4C+methanol:3B+a:donors=0 acceptors=1": {0.3, 0.3, 0.4},
	} {
		f := fluidOf(t, pcsaft.Definition, compounds)
		for _, temperature := range []float64{150, 350} {
			point := solved(f.BubblePressure(temperature, x))
			expectCoexistence(t, compounds, f, point)
			sites, bonded := solved(f.UnbondedSites(temperature, point.LiquidDensity, x)), map[string]float64{}
			for _, site := range sites {
				if !(site.Unbonded > 0 && site.Unbonded < 1) {
					t.Errorf("%s at %g K: %+v", compounds, temperature, site)
				}
				count := map[string][]float64{"donor": {2, 1, 0}, "acceptor": {2, 2, 1}}[site.Kind]
				if len(x) != 3 {
					count = []float64{1, 1, 1}
				}
				bonded[site.Kind] += count[site.Component] * x[site.Component] * (1 - site.Unbonded)
			}
			expectRelative(t, "bonded donors beside bonded acceptors", bonded["donor"], bonded["acceptor"], 1e-10)
		}
	}
}

func TestCrossAssociationFollowsThePureParameters(t *testing.T) {
	moved := named{"water.epsilon_hb": 1800, "water.bond_volume": 0.9}
	cross := named{
		"epsilon_hb_ij": math.Sqrt(1800 * 2700), "bond_volume_ij": math.Pow((math.Cbrt(0.9)+math.Cbrt(0.7))/2, 3),
	}
	f := hardSphereFluid(t, "methanol+water")
	solved(f.BubblePressure(330, binary(0.4)))
	f.SetParameters(hardSphereFluid(t, "methanol+water", moved).values)
	want := solved(hardSphereFluid(t, "methanol+water", moved, cross).BubblePressure(330, binary(0.4)))
	expectRelative(t, "P", solved(f.BubblePressure(330, binary(0.4))).P, want.P, 1e-11)
}

func TestCriticalLinesJoinTheComponentsOrEndAtAThirdPhase(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "propane+hexane")
	lines := solved(f.CriticalLines())
	if last := lines[0][len(lines[0])-1]; len(lines) != 1 || lines[0][0].X[0] != 0 || last.X[0] != 1 {
		t.Fatalf("%d lines, the first ending at %+v", len(lines), last)
	}
	for _, point := range lines[0] {
		expectRelative(t, "Pc", point.P, solved(f.CriticalPoint(point.X)).P, 1e-8)
	}
	for _, compounds := range []string{"methane+decane", "water+hexane"} {
		f = fluidOf(t, pcsaft.Definition, compounds, named{"k_ij": 0.04})
		lines = solved(f.CriticalLines())
		if len(lines) != 2 {
			t.Fatalf("%s has %d critical lines", compounds, len(lines))
		}
		for _, line := range lines {
			t.Logf("%s: %d points, from %v to %v", compounds, len(line), line[0], line[len(line)-1])
		}
	}
}

func TestAPairAmongThreeComponentsHasTheCriticalPointOfTheBinary(t *testing.T) {
	want := solved(fluidOf(t, pcsaft.Definition, "propane+hexane").CriticalPoint(binary(0.4)))
	f := fluidOf(t, pcsaft.Definition, "propane+methanol+hexane")
	expectRelative(t, "Pc", solved(f.CriticalPoint([]float64{0.4, 0, 0.6})).P, want.P, 1e-9)
	if _, err := f.CriticalPoint([]float64{0.4, 0.1, 0.5}); !errors.Is(err, phase.ErrInvalidState) {
		t.Errorf("three components: %v", err)
	}
}

func TestFluidRefusesWhatItCannotSolve(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "propane+hexane")
	second := func(_ any, err error) error { return err }
	for i, c := range []struct{ got, want error }{
		{second(f.Saturation(2, 300)), phase.ErrInvalidState},
		{second(f.Saturation(0, math.NaN())), phase.ErrInvalidState},
		{second(f.BubblePressure(300, []float64{0.5, 0.6})), phase.ErrInvalidState},
		{second(f.DewTemperature(-1, binary(0.5))), phase.ErrInvalidState},
		{second(f.State(300, 1e6, binary(0.5))), phase.ErrNoSolution},
		{second(f.Density(300, 1e7, binary(0.5), phase.VapourRoot)), phase.ErrNoSolution},
		{second(f.ExcessGibbs(400, 0, binary(0.5))), phase.ErrNoSolution},
		{second(f.BubblePressure(600, binary(0.5))), phase.ErrSupercritical},
		{second(f.DewPressure(600, binary(0.5))), phase.ErrNoSolution},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: %v, want %v", i, c.got, c.want)
		}
	}
	f.SetParameters(make([]float64, len(f.values)))
	if second(f.CriticalPoint(binary(0.5))) == nil || second(f.Saturation(0, 300)) == nil ||
		second(f.DewPressure(300, binary(0.5))) == nil {
		t.Error("molecules of no size have an equilibrium")
	}
}

func TestAGasIsNotTakenForALiquidNorALiquidForAVapour(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "ethane+heptane", named{"k_ij": 0.0335})
	// Above both critical pressures the gas and the liquid lie on one root of the density.
	if splits, err := phase.LiquidSplits(f, 440, 5.5e6); !errors.Is(err, phase.ErrNoSolution) {
		t.Errorf("the liquid and its vapour came out as two liquids: %+v, %v", splits, err)
	}
	// This liquid does not boil at 7 MPa, but splits in two at 126 K.
	if point, err := f.BubbleTemperature(7e6, binary(0.4)); err == nil {
		t.Errorf("two liquids came out as a bubble point: %+v", point)
	}
}

func TestACriticalLineThatRisesForEverIsCutOff(t *testing.T) {
	// Unlike molecules that hardly attract each other stay apart even as gases.
	f := fluidOf(t, safths.Definition, "a+b", named{"a.m": 1, "b.m": 8, "a.sigma": 4.2, "b.sigma": 2.6, "k_ij": 0.6})
	for _, line := range solved(f.CriticalLines()) {
		if end := line[len(line)-1]; end.T > 2*solved(f.CriticalPoint(binary(0))).T {
			t.Errorf("a line runs to %+v", end)
		}
	}
}
