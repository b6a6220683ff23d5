package pipeline_test

import (
	"strings"
	"testing"

	"github.com/thermofit/thermofit/pipeline/internal/bundled"
	"github.com/thermofit/thermofit/reports"
)

func TestDefaultRunFindsPhysicalConstantsWhichAreThoseThatShip(t *testing.T) {
	const path = "../pipeline.yaml"
	result := finished{Outcome: runPublished(t, path, readFile(t, path)), t: t}
	value := func(name string) float64 { return float64(result.parameter("calm", name).Value) }
	for _, name := range []string{"water", "methanol", "ethanol", "1-propanol", "1-butanol"} {
		if constant, enthalpy := value(name+".K"), value(name+".dH"); constant < 5 || enthalpy < -30e3 || enthalpy > -10e3 {
			t.Errorf("%s has K = %g and dH = %g J/mol", name, constant, enthalpy)
		}
	}
	for _, name := range []string{"trichloromethane.K", "2-butanone.K"} {
		if value(name) >= 5 {
			t.Errorf("%s is %g, though the compound does not associate", name, value(name))
		}
	}
	for _, deviation := range result.stage("calm").Deviations {
		if deviation.Property == "P" && deviation.AARD > 1.05 || deviation.Property == "HE" && deviation.AAD > 48 {
			t.Errorf("the fit is too far off: %+v", deviation)
		}
	}
	for _, parameter := range result.stage("calm").Parameters {
		if parameter.AtBound && (strings.HasSuffix(parameter.Name, ".K") || strings.HasSuffix(parameter.Name, ".dH")) {
			t.Errorf("%s is at a bound", parameter.Name)
		}
	}

	content, err := bundled.Read(bundled.CALM)
	if err != nil {
		t.Fatal(err)
	}
	shipped, err := reports.ParseParameters(bundled.CALM, content)
	if err != nil || shipped.Covariance == nil || len(shipped.Parameters) != len(result.stage("calm").Parameters) {
		t.Fatalf("the bundled file is incomplete: %v", err)
	}
	for _, parameter := range shipped.Parameters {
		wantClose(t, parameter.Name, value(parameter.Name), float64(parameter.Value), 1e-3)
	}
	result.wantObjectives(releasedObjectives(t)["pipeline.yaml"])
}

func TestANewMixtureFitsOnlyItsOwnParameters(t *testing.T) {
	f := newFolder(t)
	f.write("new.csv", margules("methanol, 1-propanol", 0.05))
	result := f.run(`
  - {name: data, load: {files: [new.csv]}}
  - name: own
    fit:
      data: data
      model: ecalm
      from: bundled:parameters/calm.json
      options: {vapour_pressure: end-points}
      temperature_terms: fixed`)
	for _, parameter := range result.stage("own").Parameters {
		if parameter.Fitted && len(parameter.Compounds) != 2 {
			t.Errorf("%s is fitted", parameter.Name)
		}
	}
	if note := result.parameter("own", "methanol.K").Note; !strings.Contains(note, bundled.CALM) {
		t.Errorf("methanol.K has the note %q", note)
	}
}
