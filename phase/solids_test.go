package phase_test

import (
	"slices"
	"testing"

	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

func binaryNRTL(t *testing.T, first, second, alpha float64) *phase.Solution {
	t.Helper()
	named := map[string]float64{"b_12": first, "b_21": second, "alpha_12": alpha}
	return liquidWith(t, "nrtl", []models.Component{{Name: "a"}, {Name: "b"}}, nil, named)
}

func TestLiquidusSolubilityAndEutecticMatchThermo(t *testing.T) {
	for _, row := range reference.Table(t, "thermo_sle_eutectic") {
		liquid := binaryNRTL(t, 120, -45, 0.3)
		solids := []phase.Solid{
			{MeltingPoint: 278.68, EnthalpyOfFusion: 9870}, {MeltingPoint: 353.35, EnthalpyOfFusion: 19010},
		}
		switch row.Text("case") {
		case "ideal":
			liquid = binaryNRTL(t, 0, 0, 0.3)
		case "nrtl-dcp":
			solids[0].HeatCapacityChange, solids[1].HeatCapacityChange = 1.3, 8.9
		}
		if row.Text("solid") == "both" {
			eutectic, err := phase.Eutectic(liquid, solids, 0)
			if err != nil {
				t.Fatal(err)
			}
			row.Expect("T", eutectic.T, 1e-9)
			row.Expect("x1", eutectic.X[0], 1e-9)
			continue
		}
		freezing, err := phase.Liquidus(liquid, solids, 0, []float64{row.Number("x1"), 1 - row.Number("x1")})
		if err != nil {
			t.Fatal(err)
		}
		row.Expect("T", freezing.T, 1e-9)
		row.Expect("solid", float64(freezing.Solid+1), 0)
		solvent := []float64{1, 1}
		solvent[freezing.Solid] = 0
		saturated, err := phase.Solubility(liquid, solids, freezing.Solid, row.Number("T"), 0, solvent)
		if err != nil {
			t.Fatal(err)
		}
		row.Expect("x1", saturated.X[0], 1e-9)
	}
}

func TestTheLiquidusIsFlatAcrossTwoLiquids(t *testing.T) {
	liquid, solids := binaryNRTL(t, 600, 600, 0.2), []phase.Solid{{MeltingPoint: 350, EnthalpyOfFusion: 15000}, {}}
	var temperatures []float64
	for _, x := range []float64{0.2, 0.5, 0.8} {
		freezing, err := phase.Liquidus(liquid, solids, 0, []float64{x, 1 - x})
		if err != nil {
			t.Fatal(err)
		}
		temperatures = append(temperatures, freezing.T)
	}
	if slices.Max(temperatures)-slices.Min(temperatures) > 1e-7 || temperatures[0] >= 350 {
		t.Errorf("the liquids freeze at %v K", temperatures)
	}
}
