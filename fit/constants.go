package fit

import "github.com/thermofit/thermofit/models"

// addConstants gives freshly built models the parameters that some data need beside the model's own.
func (p *Problem) addConstants(system *System, variants []models.Model) error {
	return nil
}
