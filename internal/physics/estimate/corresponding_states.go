package estimate

import "math"

// AcentricFactor solves Lee and Kesler's vapour-pressure equation for ω, from one point at T/Tc and P/Pc.
func AcentricFactor(reducedTemperature, reducedPressure float64) float64 {
	t, logT, sixth := reducedTemperature, math.Log(reducedTemperature), math.Pow(reducedTemperature, 6)
	simple := 5.92714 - 6.09648/t - 1.28862*logT + 0.169347*sixth
	correction := 15.2518 - 15.6875/t - 13.4721*logT + 0.43577*sixth
	return (math.Log(reducedPressure) - simple) / correction
}

// Compressibility is Yamada and Gunn's factor, which stands for PcVc/RTc in Rackett's equation.
func Compressibility(acentricFactor float64) float64 { return 0.29056 - 0.08775*acentricFactor }

// ReducedVolume is Rackett's equation for V/Vc of a saturated liquid at T/Tc.
func ReducedVolume(reducedTemperature, compressibility float64) float64 {
	return math.Pow(compressibility, math.Pow(1-reducedTemperature, 2.0/7))
}
