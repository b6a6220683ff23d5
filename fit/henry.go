package fit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// diluteGas is the mole fraction up to which data on a dissolved gas say nothing of its γ.
const diluteGas = 0.05

// addGases puts the gases of a system under Henry's law, in each of the other compounds.
func addGases(p *Problem, system *System, specification *models.Specification) {
	var gases []datasets.Compound
	for _, compound := range system.Compounds {
		if p.isGas(system, compound) {
			gases = append(gases, compound)
		}
	}
	if gases != nil {
		specification.Parameters = slices.Clone(specification.Parameters) // a model may share its list
	}
	for _, gas := range gases {
		for _, solvent := range system.Compounds {
			if slices.ContainsFunc(gases, func(c datasets.Compound) bool { return c.Name == solvent.Name }) {
				continue
			}
			for _, parameter := range phase.HenryParameters(gas.Name, solvent.Name) {
				specification.Add(parameter)
			}
		}
		if system.richestLiquid(gas.Name) <= diluteGas {
			for k := range specification.Parameters {
				if own := &specification.Parameters[k]; own.Series != "henry" && slices.Contains(own.Compounds, gas.Name) {
					own.Fitted, own.Guess = false, false
				}
			}
		}
		if len(gases) < len(system.Compounds) {
			specification.Warnings = append(slices.Clip(specification.Warnings), fmt.Sprintf(
				"As a gas, %s follows Henry's law, which holds for dilute solutions at moderate pressures; "+
					"beyond them, choose an equation of state.", gas.Name))
		}
	}
}

// isGas reports whether a compound takes Henry's law: if a setting says so, or if the data
// need its vapour pressure where it has none, being above its critical temperature.
func (p *Problem) isGas(system *System, compound datasets.Compound) bool {
	setsHenry := p.hasSetting(func(name string) bool { return strings.Contains(name, ".henry_") })
	for _, solvent := range system.Compounds {
		if setsHenry && p.names(phase.HenryParameters(compound.Name, solvent.Name)) {
			return true
		}
	}
	for _, data := range system.Data {
		component := slices.Index(data.Components, compound.Name)
		isSolute := component >= 0 && data.Kind == datasets.Henry && data.Column(datasets.HenryConstant, component) != nil
		if !isSolute && (component < 0 || data.Kind != datasets.VLE) {
			continue
		}
		temperatures := data.Column(datasets.Temperature, 0)
		isSupercritical := func(temperature float64) bool {
			return compound.CriticalTemperature > 0 && temperature > compound.CriticalTemperature
		}
		if !isSolute && (temperatures == nil || !slices.ContainsFunc(temperatures.Values, isSupercritical)) {
			continue
		}
		saturation := system.VapourPressures(data)[component]
		for number := range data.Len() {
			temperature, pressure := valueAt(temperatures, number), math.NaN()
			if saturation != nil {
				pressure, _ = saturation(temperature)
			}
			if isSupercritical(temperature) && (isSolute || !(pressure > 0)) || isSolute && saturation == nil {
				return true
			}
		}
	}
	return false
}

// richestLiquid returns the highest mole fraction of a compound in the liquids of the VLE data.
func (s *System) richestLiquid(name string) float64 {
	richest := 0.0
	for _, data := range s.Data {
		if component := slices.Index(data.Components, name); component >= 0 && data.Kind == datasets.VLE {
			for number := range data.Len() {
				if x := valueAt(data.Column(datasets.LiquidFraction, component), number); x > richest {
					richest = x
				}
			}
		}
	}
	return richest
}

// followsHenrysLaw reports whether one of the system's components is taken as a gas.
func (s *plannedSystem) followsHenrysLaw(index int) bool {
	return slices.ContainsFunc(s.variants[0].Specified().Parameters, func(p models.Parameter) bool {
		return p.Series == "henry" && p.Compounds[0] == s.Compounds[index].Name
	})
}

var solutionHenryKind = kind{
	compared: []datasets.Quantity{datasets.HenryConstant},
	check:    checkBinaryAtTemperatures,
	prepare: func(p *plan, t *table) error {
		t.vapourPressures = t.system.correlations()
		for component, index := range t.index {
			if t.data.Column(datasets.HenryConstant, component) == nil {
				continue
			}
			if err := p.findVapourPressure(t, index); err != nil {
				return err
			}
		}
		return nil
	},
	newCalculator: newHenryCalculator,
}

// henryKind compares Henry's constants of an equation of state, each of one component in the other.
var henryKind = kind{
	compared: []datasets.Quantity{datasets.HenryConstant},
	check:    checkBinaryAtTemperatures, newCalculator: newHenryCalculator,
}

// henryModel is a Solution or a Fluid.
type henryModel interface {
	HenryConstant(solute, solvent int, temperature float64, slope *phase.Slope) (float64, error)
}

type henryCalculator struct {
	table  *table
	model  henryModel
	slopes [2]phase.Slope
}

func newHenryCalculator(t *table, mixture phase.Mixture) calculator {
	return &henryCalculator{table: t, model: mixture.(henryModel)}
}

func (*henryCalculator) forget() {}

func (c *henryCalculator) calculate(r *row, estimates []estimate, _ bool) {
	for i, observed := range c.table.observed(r) {
		result, solute, solvent := &estimates[i], c.table.index[observed.component], c.table.index[1-observed.component]
		result.value, result.err = c.model.HenryConstant(solute, solvent, r.T, &c.slopes[i])
		if result.err == nil {
			result.slope = c.slopes[i].Parameters
		}
	}
}
