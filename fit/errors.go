package fit

import (
	"fmt"

	"github.com/thermofit/thermofit/datasets"
)

// SettingError says what is wrong with one of [Problem.Parameters].
type SettingError struct {
	Index   int // in Problem.Parameters
	Name    string
	Problem string
	// Known lists the parameters of the model if Name is none of them.
	Known []string
}

func (e *SettingError) Error() string { return fmt.Sprintf("parameter %s: %s", e.Name, e.Problem) }

// DataError says why a dataset, or one of its rows, cannot be used.
type DataError struct {
	Dataset *datasets.Dataset
	Line    int // 0 if it concerns the whole dataset
	Problem string
}

func (e *DataError) Error() string {
	place := e.Dataset.File
	if place == "" {
		place = "dataset " + e.Dataset.Name
	}
	if e.Line > 0 {
		place = fmt.Sprintf("%s:%d", place, e.Line)
	}
	return place + ": " + e.Problem
}

// PropertyError says why one of [Problem.Properties], or the quantity of one of
// [Problem.Uncertainties], cannot be used.
type PropertyError struct {
	Property datasets.Quantity
	Problem  string
}

func (e *PropertyError) Error() string { return fmt.Sprintf("property %s: %s", e.Property, e.Problem) }
