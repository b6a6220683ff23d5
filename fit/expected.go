package fit

import "github.com/thermofit/thermofit/phase"

// expectRows lets a solution evaluate its model for several of a table's rows at once.
func expectRows(t *table, mixture phase.Mixture) {
	solution, ok := mixture.(interface {
		ExpectStates(temperatures []float64, x [][]float64)
	})
	if !ok {
		return
	}
	temperatures, fractions := make([]float64, 0, len(t.rows)), make([][]float64, 0, len(t.rows))
	for i := range t.rows {
		if r := &t.rows[i]; r.fitted && r.x != nil && r.T > 0 {
			temperatures, fractions = append(temperatures, r.T), append(fractions, r.x)
		}
	}
	solution.ExpectStates(temperatures, fractions)
}
