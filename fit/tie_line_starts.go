package fit

import "context"

// approachTieLines moves a start to where the model has the measured tie lines.
func (e *evaluator) approachTieLines(ctx context.Context, x []float64) {}
