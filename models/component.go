package models

// Component holds the constants of a compound that models can use. A constant
// that is not known is 0.
type Component struct {
	Name                string
	SMILES              string
	CriticalTemperature float64 // K
	CriticalPressure    float64 // Pa
	CriticalVolume      float64 // m³/mol
	AcentricFactor      float64
	LiquidVolume        float64 // m³/mol, at 298.15 K
	R, Q                float64 // UNIQUAC volume and surface parameters
}
