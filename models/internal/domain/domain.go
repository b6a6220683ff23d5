// Package domain has the ranges in which many parameters have a meaning.
package domain

import (
	"math"

	"github.com/thermofit/thermofit/models"
)

var (
	// Positive is the domain of sizes and of critical constants.
	Positive = models.Range{Min: math.SmallestNonzeroFloat64, Max: math.Inf(1)}
	// NotNegative is the domain of energies, volumes and constants of association, which 0 turns off.
	NotNegative = models.Range{Min: 0, Max: math.Inf(1)}
)
