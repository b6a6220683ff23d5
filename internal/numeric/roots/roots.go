// Package roots finds the zero of a function of one variable.
package roots

import "math"

// Point is an argument with the function's value there.
type Point struct{ X, F float64 }

// Between returns the root between two points at which the function has
// opposite signs, to within tolerance in x. It stops at the function's first error.
//
// It is false position with the Anderson–Björck correction, and bisects whenever
// three steps have not halved the bracket, so it cannot fail to converge. At a
// jump it returns the place of the jump: the caller checks F if that can occur.
func Between(function func(float64) (float64, error), older, newer Point, tolerance float64) (Point, error) {
	if older.F == 0 {
		return older, nil
	}
	width := math.Abs(newer.X - older.X)
	for step := 1; newer.F != 0 && math.Abs(newer.X-older.X) > tolerance; step++ {
		x := newer.X - newer.F*(newer.X-older.X)/(newer.F-older.F)
		if math.Abs(x-newer.X) < tolerance/2 {
			x = newer.X + math.Copysign(tolerance/2, older.X-newer.X) // closes the bracket from the far side
		}
		slow := false
		if step%3 == 0 {
			slow, width = math.Abs(newer.X-older.X) > width/2, math.Abs(newer.X-older.X)
		}
		if inside := (x-older.X)*(x-newer.X) < 0; slow || !inside {
			x = (older.X + newer.X) / 2
		}
		if x == older.X || x == newer.X {
			break
		}
		value, err := function(x)
		if err != nil {
			return Point{}, err
		}
		switch shrink := 1 - value/newer.F; {
		case (value < 0) != (newer.F < 0):
			older = newer
		case shrink > 0:
			older.F *= shrink
		default:
			older.F /= 2
		}
		newer = Point{x, value}
	}
	return newer, nil
}
