package fit

import "context"

// Minimum is the part of Solve that the peers were timed on: from the problem
// as stated to the optimum, without errors or tables.
func (p *Problem) Minimum(ctx context.Context) (objective float64, values []float64, err error) {
	planned, err := p.planFit()
	if err != nil {
		return 0, nil, err
	}
	minima, err := planned.minimise(ctx)
	if err != nil {
		return 0, nil, err
	}
	return minima[0].objective, minima[0].layout.valuesAt(minima[0].x), nil
}
