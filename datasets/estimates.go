package datasets

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/physics/estimate"
	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/internal/physics/subgroups"
	"github.com/thermofit/thermofit/models"
)

const (
	atmosphere      = 101325 // Pa
	roomTemperature = 298.15 // K, that of a compound's liquid volume
)

// The methods, as a report credits them.
const (
	byJoback = "the groups of the SMILES, by Joback and Reid, Chem. Eng. Commun. 57 (1987) 233, " +
		"doi:10.1080/00986448708960487"
	byLeeKesler = "Tc, Pc and one vapour pressure, by Lee and Kesler, AIChE J. 21 (1975) 510, " +
		"doi:10.1002/aic.690210313"
	byRackett  = "Rackett's equation, with Yamada and Gunn's compressibility factor"
	byEquation = "the vapour-pressure equation"
)

// Completed returns the compound with estimates of the constants that it lacks, as
// far as its structure and its other constants allow. Each is credited as [Estimated].
// Vapour pressures and melting points are never estimated: no method is good enough to fit with.
func (c Compound) Completed() Compound {
	if mass := estimate.MolarMass(c.SMILES); c.MolarMass == 0 && mass > 0 {
		c.set(mass, Credit{Constant: ConstantMolarMass, Source: Source{Citation: "the atoms of the SMILES"}})
	}
	groups := estimate.ByGroups(c.SMILES)
	c.fill(ConstantBoilingPoint, c.VapourPressure.boilingPoint(), byEquation)
	c.fill(ConstantBoilingPoint, groups.BoilingPoint, byJoback)
	c.estimateCriticalPoint(groups)
	c.estimateAcentricFactor()
	c.fill(ConstantCriticalVolume, groups.CriticalVolume, byJoback)
	c.estimateVolumes()
	c.estimateSizes()
	c.estimateDimerisation()
	return c
}

// fill gives a constant that is not known an estimate, if that is a number other than 0.
func (c *Compound) fill(constant Constant, value float64, method string) {
	isGiven := slices.ContainsFunc(c.Credits, func(credit Credit) bool { return credit.Constant == constant })
	if !c.has(constant) && !isGiven && value != 0 && !math.IsNaN(value) && !math.IsInf(value, 0) {
		c.set(value, estimated(constant, method))
	}
}

func estimated(constant Constant, method string) Credit {
	return Credit{Constant: constant, Source: Source{Citation: "estimated from " + method}, Evidence: Estimated}
}

// boilingPoint returns where an equation gives 1 atm, or 0 if that is far outside its range.
func (v *VapourPressure) boilingPoint() float64 {
	if v == nil {
		return 0
	}
	temperature := cmp.Or((v.MinTemperature+v.MaxTemperature)/2, 0.65*v.CriticalTemperature, 400)
	for range 20 { // Newton's method in 1/T, in which ln P is nearly straight
		pressure, slope := v.At(temperature)
		temperature /= 1 + math.Log(pressure/atmosphere)*pressure/(slope*temperature)
	}
	const reach = 0.2 // of the temperature
	pressure, _ := v.At(temperature)
	if !(math.Abs(pressure/atmosphere-1) < 1e-6) || v.outside(temperature, temperature) > reach*temperature {
		return 0
	}
	return temperature
}

// estimateCriticalPoint prefers the end of the vapour-pressure curve, so that the two agree.
func (c *Compound) estimateCriticalPoint(groups estimate.Joback) {
	byGroups := c.BoilingPoint / groups.ReducedBoiling
	if v := c.VapourPressure; v != nil {
		c.fill(ConstantCriticalTemperature, v.CriticalTemperature, byEquation)
		// Equations of the DIPPR form run up to the critical point; and no curve goes beyond it.
		const near = 0.95
		if v.MaxTemperature > byGroups || v.Equation == DIPPR101 && v.MaxTemperature > near*byGroups {
			c.fill(ConstantCriticalTemperature, v.MaxTemperature, byEquation)
		}
	}
	c.fill(ConstantCriticalTemperature, byGroups, "the boiling point and "+byJoback)
	if v := c.VapourPressure; v != nil && c.CriticalTemperature > 0 {
		const near = 0.995
		if end := cmp.Or(v.CriticalTemperature, v.MaxTemperature); end > near*c.CriticalTemperature {
			pressure, _ := v.At(min(end, c.CriticalTemperature))
			c.fill(ConstantCriticalPressure, pressure, byEquation)
		}
	}
	c.fill(ConstantCriticalPressure, groups.CriticalPressure, byJoback)
}

// estimateAcentricFactor takes ω = −1 − log₁₀(P/Pc) at 0.7 Tc, or else the nearest point that is known.
func (c *Compound) estimateAcentricFactor() {
	if c.CriticalTemperature == 0 || c.CriticalPressure == 0 {
		return
	}
	temperature, pressure := c.BoilingPoint, float64(atmosphere)
	if v := c.VapourPressure; v != nil {
		defining := 0.7 * c.CriticalTemperature
		temperature = min(max(defining, v.MinTemperature), cmp.Or(v.MaxTemperature, defining))
		pressure, _ = v.At(temperature)
		if temperature == defining {
			c.fill(ConstantAcentricFactor, -1-math.Log10(pressure/c.CriticalPressure), byEquation+" at 0.7 Tc")
		}
	}
	if reduced := temperature / c.CriticalTemperature; reduced > 0 && reduced < 0.95 {
		c.fill(ConstantAcentricFactor, estimate.AcentricFactor(reduced, pressure/c.CriticalPressure), byLeeKesler)
	}
}

func (c *Compound) estimateVolumes() {
	compressibility := estimate.Compressibility(c.AcentricFactor)
	if c.AcentricFactor != 0 && c.CriticalPressure > 0 && compressibility > 0 {
		volume := compressibility * constants.Gas * c.CriticalTemperature / c.CriticalPressure
		c.fill(ConstantCriticalVolume, volume, byRackett)
	}
	reduced := func(temperature float64) float64 {
		return estimate.ReducedVolume(temperature/c.CriticalTemperature, compressibility)
	}
	liquid := c.SaturatedLiquid
	if c.CriticalTemperature > roomTemperature {
		c.fill(ConstantLiquidVolume, liquid.Volume*reduced(roomTemperature)/reduced(liquid.Temperature),
			"the volume at another temperature and "+byRackett)
		c.fill(ConstantLiquidVolume, c.CriticalVolume*reduced(roomTemperature), "Vc and "+byRackett)
	}
	c.fill(ConstantLiquidVolume, liquid.Volume, "the volume of the liquid at another temperature")
}

// estimateSizes sums UNIFAC's groups. Failing that, it takes the proportions of the bundled compounds.
func (c *Compound) estimateSizes() {
	if c.R == 0 || c.Q == 0 { // or else the table of groups need not be read
		c.sumGroups()
	}
	const perCriticalVolume, perLiquidVolume = 80e-6, 26.5e-6 // m³/mol for r = 1
	c.fill(ConstantR, c.CriticalVolume/perCriticalVolume, "Vc, as r = Vc/(80 cm³/mol)")
	c.fill(ConstantR, c.LiquidVolume/perLiquidVolume, "the liquid volume, as r = V/(26.5 cm³/mol)")
	if c.R > 0 {
		c.fill(ConstantQ, 0.8*c.R+0.2, "r, as q = 0.8 r + 0.2, which holds for an open chain")
		c.fill(ConstantLiquidVolume, c.R*perLiquidVolume, "r, as V = 26.5 r cm³/mol")
	}
}

func (c *Compound) sumGroups() {
	if composition, err := subgroups.Original().Find(string(c.UNIFAC), c.SMILES); err == nil {
		r, q := composition.Size()
		c.fill(ConstantR, r, "the UNIFAC groups "+composition.Names())
		c.fill(ConstantQ, q, "the UNIFAC groups "+composition.Names())
	}
}

// estimateDimerisation gives an acid the constants that serve from acetic to valeric acid.
func (c *Compound) estimateDimerisation() {
	if c.has(ConstantDimerisation) || models.Family(molecule.Family(c.SMILES)) != models.CarboxylicAcid {
		return
	}
	like, _ := bundledCompounds().known("valeric acid")
	c.Dimerisation = like.Dimerisation
	c.Credits = append(slices.Clip(c.Credits), estimated(ConstantDimerisation, "the constants of acetic to valeric acid"))
}
