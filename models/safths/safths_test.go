package safths_test

import (
	"errors"
	"math"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/bonding"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/models/stptd"
	"github.com/thermofit/thermofit/phase"
)

var twoSites = models.Option{Name: "sites", Compound: "a", Value: "2B"}

// energy returns the residual Helmholtz energy of compound a at one state.
func energy(t *testing.T, definition *models.Definition, values map[string]float64, options ...models.Option) float64 {
	t.Helper()
	model, err := definition.New([]models.Component{{Name: "a"}}, options)
	if err != nil {
		t.Fatal(err)
	}
	parameters := model.Specified().Defaults()
	for name, value := range values {
		parameters[model.Specified().Index("a."+name)] = value
	}
	fluid := phase.NewFluid(model.(models.Helmholtz))
	fluid.SetParameters(parameters)
	state, err := fluid.State(300, 8000, []float64{1})
	if err != nil {
		t.Fatal(err)
	}
	return state.Helmholtz
}

func TestWithNoAttractionTheReferenceSTPTDIsThatModel(t *testing.T) {
	chains := map[string]float64{"m": 4, "sigma": 3}
	want := energy(t, stptd.Definition, chains)
	chains["epsilon_mf"] = 0
	got := energy(t, safths.Definition, chains, models.Option{Name: "reference", Value: "stpt-d"})
	usual := energy(t, safths.Definition, chains)
	if math.Abs(got/want-1) > 1e-13 || math.Abs(usual/want-1) < 1e-3 {
		t.Errorf("a = %v, want %v; with TPT-1 it is %v", got, want, usual)
	}
}

func TestSiteGeometryGivesTheBondVolume(t *testing.T) {
	values := map[string]float64{"sigma": 3.2}
	geometry := models.Option{Name: "site_geometry", Compound: "a", Value: "offset=0.4 range=0.3"}
	got := energy(t, safths.Definition, values, twoSites, geometry)
	values["bond_volume"] = bonding.Sites{Offset: 0.4, Range: 0.3}.Volume() * (3.2 * 3.2 * 3.2)
	if want := energy(t, safths.Definition, values, twoSites); math.Abs(got/want-1) > 1e-13 {
		t.Errorf("a = %v, want %v", got, want)
	}
}

func TestBadSitesAndGeometriesAreRefused(t *testing.T) {
	geometry := func(text string) models.Option {
		return models.Option{Name: "site_geometry", Compound: "a", Value: text}
	}
	for _, options := range []models.Options{
		{{Name: "sites", Compound: "a", Value: "2X"}}, {geometry("offset=0.4 range=0.3")},
		{twoSites, geometry("offset=0.4")}, {twoSites, geometry("offset=0.1 range=0.1")},
		{twoSites, geometry("offset=NaN range=0.3")},
	} {
		_, err := safths.Definition.New([]models.Component{{Name: "a"}}, options)
		if _, refused := errors.AsType[*models.OptionError](err); !refused {
			t.Errorf("%v: %v", options, err)
		}
	}
}

func TestInducedAssociationHasAFittedCrossEnergy(t *testing.T) {
	options := models.Options{twoSites, {Name: "sites", Compound: "b", Value: "acceptors=1"}}
	model, err := safths.Definition.New([]models.Component{{Name: "a"}, {Name: "b"}}, options)
	if err != nil {
		t.Fatal(err)
	}
	s := model.Specified()
	crossEnergy, crossVolume := s.Parameters[s.Index("epsilon_hb_ij")], s.Parameters[s.Index("bond_volume_ij")]
	if s.Index("b.epsilon_hb") >= 0 || !crossEnergy.Fitted || !math.IsNaN(crossVolume.Value) {
		t.Errorf("the parameters are %+v", s.Parameters)
	}
}
