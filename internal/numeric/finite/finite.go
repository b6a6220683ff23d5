// Package finite tells numbers from NaN and the infinities.
package finite

// All reports whether no value is NaN or infinite.
func All(values ...float64) bool {
	for _, value := range values {
		if value-value != 0 {
			return false
		}
	}
	return true
}
