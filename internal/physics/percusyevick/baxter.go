package percusyevick

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// baxterFactor is 2π ρ_k Q_ik(t), Baxter's factor of the Ornstein–Zernike
// equation, as a function of s = t − (σ_i − σ_k)/2. It is a parabola from s = 0
// to its zero at s = σ_k.
type baxterFactor struct {
	width            float64 // σ_k
	slope, curvature float64 // at the zero
}

func (f Fluid) baxterFactor(i, k int) baxterFactor {
	void, zeta2, diameter := 1-f.Packing, f.zeta(2), f.Diameters[i]
	a := (void + 3*diameter*zeta2) / (void * void)
	b := -1.5 * diameter * diameter * zeta2 / (void * void)
	scale := 2 * math.Pi * f.density() * f.X[k]
	return baxterFactor{f.Diameters[k], scale * (a*f.ContactDistance(i, k) + b), scale * a}
}

func (q baxterFactor) at(s float64) float64 {
	return (s - q.width) * (q.slope + q.curvature/2*(s-q.width))
}

// core returns ∫ Q(s) (s − r) ds from s = gap to the factor's end: the part of
// the convolution in which spheres overlap, so that h = −1. The integrand is
// cubic, and Simpson's rule exact.
func (q baxterFactor) core(gap, r float64) float64 {
	if gap >= q.width {
		return 0
	}
	middle := (gap + q.width) / 2
	return (q.width - gap) / 6 * (q.at(gap)*(gap-r) + 4*q.at(middle)*(middle-r))
}

// weights returns, for each grid point, its weight as the near and as the far
// end of a cell in ∫ Q(s) w(s) ds, exact for a w that is linear in each cell.
func (q baxterFactor) weights(step float64) (near, far []float64) {
	cells := int(math.Ceil(q.width / step))
	near, far = make([]float64, cells+1), make([]float64, cells+1)
	for cell := range cells {
		from := float64(cell) * step
		length := min(step, q.width-from)
		first, middle, last := q.at(from), q.at(from+length/2), q.at(from+length)
		far[cell+1] = length / 6 * (2*middle + last) * length / step
		near[cell] = length/6*(first+4*middle+last) - far[cell+1]
	}
	return near, far
}

// Correlation holds g_ij(r) of the Percus–Yevick approximation.
type Correlation struct {
	fluid Fluid
	step  float64
	total [][][]float64 // r·h_ij(r), by i, j and steps beyond contact
}

// Correlation solves Baxter's equation
//
//	r h_ij(r) = 2π Σ_k ρ_k ∫ Q_ik(t) (r − t) h_kj(|r − t|) dt
//
// by Perram's method: each value depends only on those nearer to contact, so
// the solution is stepped outwards, here as far as the given gap r − σ_ij.
func (f Fluid) Correlation(gap float64) (*Correlation, error) {
	c := &Correlation{fluid: f, step: max(slices.Min(f.Diameters)/400, slices.Max(f.Diameters)/1000)}
	kinds, points := len(f.Diameters), int(gap/c.step)+2
	kernels, implicit := make([][]kernel, kinds), mat.NewDense(kinds, kinds, nil)
	c.total = make([][][]float64, kinds)
	for i := range kinds {
		for k := range kinds {
			kernels[i] = append(kernels[i], newKernel(f.baxterFactor(i, k), c.step))
			c.total[i] = append(c.total[i], make([]float64, points))
			implicit.Set(i, k, -kernels[i][k].near[0])
		}
		implicit.Set(i, i, 1+implicit.At(i, i))
	}
	if err := implicit.Inverse(implicit); err != nil {
		return nil, err
	}
	known := make([]float64, kinds)
	for point := range points {
		for j := range kinds {
			for i := range known {
				known[i] = c.convolve(kernels[i], j, point)
			}
			for i := range known {
				c.total[i][j][point] = known[i]
				if point > 0 { // the first cell holds the unknown values themselves
					c.total[i][j][point] = floats.Dot(implicit.RawRowView(i), known)
				}
			}
		}
	}
	return c, nil
}

// kernel is a factor with its quadrature weights.
type kernel struct {
	baxterFactor
	near     []float64
	reversed []float64 // near + far, from the far end
}

func newKernel(factor baxterFactor, step float64) kernel {
	near, both := factor.weights(step)
	floats.Add(both, near)
	slices.Reverse(both)
	return kernel{factor, near, both}
}

// convolve returns the right side of Baxter's equation at a grid point, whose
// own values are still 0.
func (c *Correlation) convolve(kernels []kernel, j, point int) float64 {
	gap, sum := float64(point)*c.step, 0.0
	for k, q := range kernels {
		history, last := c.total[k][j], len(q.near)-1
		back := min(point, last)
		sum += floats.Dot(q.reversed[last-back:last], history[point-back:point])
		if point > 0 { // no cell lies beyond the furthest value
			sum -= q.near[back] * history[point-back]
		}
		sum += q.core(gap, c.fluid.ContactDistance(k, j)+gap)
	}
	return sum
}

// At returns g_ij(r), which is 0 inside contact and NaN beyond the solved gap.
func (c *Correlation) At(i, j int, r float64) float64 {
	position := (r - c.fluid.ContactDistance(i, j)) / c.step
	values := c.total[i][j]
	switch {
	case position < 0:
		return 0
	case !(position < float64(len(values)-1)):
		return math.NaN()
	}
	cell, share := math.Modf(position)
	return 1 + ((1-share)*values[int(cell)]+share*values[int(cell)+1])/r
}
