package bonding

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

func TestOverlapIsTheShareOfBondedOrientations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	sites := Sites{Offset: 0.4, Range: 0.7}
	site := func() r3.Vec {
		return r3.Scale(sites.Offset, r3.Unit(r3.Vec{
			X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64(),
		}))
	}
	for _, r := range []float64{1, 1.2, 1.6} {
		const trials = 100000
		bonded := 0.0
		for range trials {
			if r3.Norm(r3.Add(r3.Vec{X: r}, r3.Sub(site(), site()))) < sites.Range {
				bonded++
			}
		}
		want := bonded / trials
		if got := sites.Overlap(r); math.Abs(got-want) > 4*math.Sqrt(want/trials) {
			t.Errorf("r = %g: overlap %g, counted %g", r, got, want)
		}
	}
}

func TestVolumeEqualsItsAntiderivative(t *testing.T) {
	for _, s := range []Sites{{0.25, 0.55}, {0.4, 0.3}, {0.5, 1}} {
		l, m := s.Range+2*s.Offset, 2*s.Range-2*s.Offset
		integral := l*l*m*math.Log(l) + (l*l-2*l*m)*(l-1) + (m-2*l)*(l*l-1)/2 + (l*l*l-1)/3
		want := 4 * math.Pi * integral / (24 * s.Offset * s.Offset)
		if got := s.Volume(); math.Abs(got/want-1) > 1e-9 {
			t.Errorf("%+v: volume %g, want %g", s, got, want)
		}
	}
}

func TestCheck(t *testing.T) {
	if err := (Sites{0.25, 0.55}).Check(); err != nil {
		t.Error(err)
	}
	for _, s := range []Sites{{0, 1}, {0.6, 0.5}, {0.25, 0.5}, {0.25, 1.1}, {math.NaN(), 0.5}} {
		if s.Check() == nil {
			t.Errorf("%+v was accepted", s)
		}
	}
}
