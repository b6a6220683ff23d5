// Package unitedatom computes what the perturbation theory of MacDowell, Vega
// and López-Rodríguez (J. Chem. Phys., 1999) needs of an alkane from
// its carbon skeleton: the volume and non-sphericity of its hard body, and its
// mean-field attraction to another.
//
// Averages over conformers and orientations use one fixed sequence of points for
// all temperatures and one goroutine, so they are smooth and repeat exactly.
// Each is computed once in a process.
package unitedatom

import (
	"errors"
	"fmt"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/skeleton"
)

// rayCount is the number of lines over which each integral is averaged.
const rayCount = 1 << 15

// Molecule is an alkane as a flexible body of fused hard spheres. It must not
// be changed.
type Molecule struct {
	Skeleton      skeleton.Skeleton
	Conformers    int   // how many were kept
	Sampled       bool  // whether they are a sample, not all
	Volume        Curve // V, Å³
	NonSphericity Curve // α = (B₂/V − 1)/3

	ensemble *ensemble
}

var (
	molecules   memo[string, *Molecule]
	attractions memo[[2]string, Curve]
)

// New returns the molecule with the given skeleton.
func New(carbons skeleton.Skeleton) (*Molecule, error) {
	return molecules.get(carbons.SMILES, func() (*Molecule, error) { return build(carbons, maxConformers, rayCount) })
}

func build(carbons skeleton.Skeleton, conformerLimit, rays int) (*Molecule, error) {
	var group []int
	for _, bonded := range carbons.Neighbours() {
		group = append(group, len(bonded))
	}
	conformers, sampled, err := growConformers(carbons, group, conformerLimit)
	if err != nil {
		return nil, fmt.Errorf("SMILES %q: %w", carbons.SMILES, err)
	}
	m := &Molecule{Skeleton: carbons, Conformers: len(conformers), Sampled: sampled}
	m.ensemble = newEnsemble(group, conformers)
	volume, virial := m.ensemble.volume(4*rays), m.ensemble.secondVirial(rays)
	var shape byNode
	for n := range shape {
		shape[n] = (virial[n]/volume[n] - 1) / 3
	}
	var volumeErr, shapeErr error
	m.Volume, volumeErr = fitCurve(volume)
	m.NonSphericity, shapeErr = fitCurve(shape)
	return m, errors.Join(volumeErr, shapeErr)
}

// StepAttraction returns a_ij of the first mean-field approximation, MF1, in
// K Å³. It does not depend on the temperature.
func StepAttraction(first, second *Molecule) Curve {
	return constantCurve(stepAttraction(first.ensemble, second.ensemble))
}

// ShieldedAttraction returns a_ij of the second mean-field approximation, MF2,
// in K Å³.
func ShieldedAttraction(first, second *Molecule) (Curve, error) {
	if first.Skeleton.SMILES > second.Skeleton.SMILES {
		first, second = second, first
	}
	return attractions.get([2]string{first.Skeleton.SMILES, second.Skeleton.SMILES}, func() (Curve, error) {
		return fitCurve(shieldedAttraction(first.ensemble, second.ensemble, rayCount))
	})
}

// memo computes each value once, also when several goroutines ask together.
type memo[K comparable, V any] struct{ results sync.Map }

func (m *memo[K, V]) get(key K, compute func() (V, error)) (V, error) {
	once, _ := m.results.LoadOrStore(key, sync.OnceValues(compute))
	return once.(func() (V, error))()
}
