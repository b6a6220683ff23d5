// Package constants holds the physical constants, which are exact in the SI.
package constants

const (
	// Boltzmann is k, in J/K.
	Boltzmann = 1.380649e-23
	// Avogadro is N_A, in 1/mol.
	Avogadro = 6.02214076e23
	// Gas is R = k·N_A, in J/(mol K).
	Gas = Boltzmann * Avogadro
	// MolarDensity is one molecule per Å³, in mol/m³.
	MolarDensity = 1e30 / Avogadro
)
