package percusyevick

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"
)

var mixture = Fluid{Diameters: []float64{1, 0.37, 1.6}, X: []float64{0.3, 0.5, 0.2}, Packing: 0.3}

func pure(packing float64) Fluid { return Fluid{[]float64{1}, []float64{1}, packing} }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, tolerance)
	}
}

// transform returns ĥ(k) = 4π ∫ (g − 1) sin(kr)/(kr) r² dr.
func transform(g func(r float64) float64, contact, gap, k float64) float64 {
	integrand := func(r float64) float64 { return (g(r) - 1) * r * math.Sin(k*r) / k }
	return 4 * math.Pi * (quad.Fixed(integrand, 0, contact, 40, nil, 0) + quad.Fixed(integrand, contact,
		contact+gap, 3000, nil, 0))
}

func TestPureFluidHasItsClosedForms(t *testing.T) {
	for _, eta := range []float64{0.01, 0.2, 0.45} {
		void, routes := 1-eta, pure(eta).Pressure()
		near(t, "compressibility route", routes.Compressibility, (1+eta+eta*eta)/(void*void*void), 1e-13)
		near(t, "virial route", routes.Virial, (1+2*eta+3*eta*eta)/(void*void), 1e-13)
		near(t, "average", routes.CarnahanStarling, (1+eta+eta*eta-eta*eta*eta)/(void*void*void), 1e-13)
		near(t, "Z from c(σ)", 1-4*eta*DirectCorrelation(eta, 1), routes.Virial, 1e-13)
		near(t, "S(0)", StructureFactor(eta, 0), math.Pow(void, 4)/((1+2*eta)*(1+2*eta)), 1e-12)
		near(t, "1/S(0)", 1/StructureFactor(eta, 0), pressureSlope(pure(eta), func(r Routes) float64 {
			return r.Compressibility
		}), 1e-8)
	}
}

// pressureSlope returns ∂(P/kT)/∂ρ by one route.
func pressureSlope(f Fluid, route func(Routes) float64) float64 {
	const step = 1e-6
	pressure := func(eta float64) float64 { return eta * route(Fluid{f.Diameters, f.X, eta}.Pressure()) }
	return (pressure(f.Packing+step) - pressure(f.Packing-step)) / (2 * step)
}

func TestContactValuesEqualTheClosedFormsAndGiveThePressure(t *testing.T) {
	plain, corrected := must(mixture.Correlation(1)), must(mixture.Corrected(1))
	virial, average := 1.0, 1.0
	for i, xi := range mixture.X {
		for j, xj := range mixture.X {
			contact := mixture.ContactDistance(i, j)
			percusYevick, boublik := mixture.Contact(i, j)
			near(t, "contact", plain.At(i, j, contact), percusYevick, 1e-12)
			near(t, "corrected contact", corrected.At(i, j, contact), boublik, 1e-12)
			near(t, "just beyond contact", plain.At(i, j, contact+1e-5), percusYevick, 1e-4)
			near(t, "g_ji", plain.At(j, i, contact+0.6), plain.At(i, j, contact+0.6), 1e-5)
			weight := 2 * math.Pi / 3 * mixture.density() * xi * xj * contact * contact * contact
			virial, average = virial+weight*percusYevick, average+weight*boublik
		}
	}
	near(t, "virial route", mixture.Pressure().Virial, virial, 1e-13)
	near(t, "average", mixture.Pressure().CarnahanStarling, average, 1e-13)
}

func TestPairCorrelationTransformsToTheStructureFactor(t *testing.T) {
	f := pure(0.35)
	g := must(f.Correlation(14))
	for _, k := range []float64{1, 4, 6.5, 12} {
		got := 1 + f.density()*transform(func(r float64) float64 { return g.At(0, 0, r) }, 1, 14, k)
		near(t, "S(k)", got, StructureFactor(f.Packing, k), 2e-4)
	}
}

// ∂(P/kT)/∂ρ = x·(diag(x) + ρ x x ĥ(0))⁻¹·x (Kirkwood and Buff).
func TestMixtureStructureGivesTheCompressibilityRoute(t *testing.T) {
	const gap = 14
	g, structure := must(mixture.Correlation(gap)), mat.NewDense(3, 3, nil)
	for i, xi := range mixture.X {
		for j, xj := range mixture.X {
			h := transform(func(r float64) float64 { return g.At(i, j, r) }, mixture.ContactDistance(i, j), gap, 1e-6)
			structure.Set(i, j, mixture.density()*xi*xj*h)
		}
		structure.Set(i, i, structure.At(i, i)+xi)
	}
	if err := structure.Inverse(structure); err != nil {
		t.Fatal(err)
	}
	x := mat.NewVecDense(3, mixture.X)
	near(t, "∂P/∂ρ", mat.Inner(x, structure, x), pressureSlope(mixture, func(r Routes) float64 {
		return r.Compressibility
	}), 5e-4)
}

func TestCorrectionMovesTheCompressibilityToCarnahanAndStarling(t *testing.T) {
	f := pure(0.35)
	g := must(f.Corrected(14))
	got := 1 + f.density()*transform(func(r float64) float64 { return g.At(0, 0, r) }, 1, 14, 1e-6)
	want := 1 / pressureSlope(f, func(r Routes) float64 { return r.CarnahanStarling })
	if before := StructureFactor(f.Packing, 0); math.Abs(got-want) > math.Abs(before-want)/2 {
		t.Errorf("S(0) went from %g to %g; Carnahan and Starling give %g", before, got, want)
	}
}

func TestCheck(t *testing.T) {
	if err := mixture.Check(); err != nil {
		t.Error(err)
	}
	for _, f := range []Fluid{
		{}, pure(0), pure(0.6), pure(math.NaN()), {[]float64{1, 0}, []float64{0.5, 0.5}, 0.3},
		{[]float64{1, 30}, []float64{0.5, 0.5}, 0.3}, {[]float64{1, 2}, []float64{0.5, 0.6}, 0.3},
		{[]float64{1, 2}, []float64{1}, 0.3},
	} {
		if f.Check() == nil {
			t.Errorf("%+v was accepted", f)
		}
	}
}
