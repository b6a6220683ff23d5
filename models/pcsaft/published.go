package pcsaft

import (
	_ "embed" // for the table of parameters
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/association"
)

//go:embed gross-sadowski.csv
var publishedTable string

// values are the parameters of one compound.
type values struct {
	segments, diameter, energy float64 // m, σ in Å, ε/k in K
	bondVolume, bondEnergy     float64 // κ, ε_hb/k in K; 0 if it does not associate
}

func (v values) scheme() association.Scheme {
	if v.bondVolume > 0 {
		return association.TwoSites
	}
	return association.Scheme{}
}

// published returns Gross and Sadowski's parameters by compound.
var published = sync.OnceValues(func() (map[string]values, error) {
	reader := csv.NewReader(strings.NewReader(publishedTable))
	reader.Comment = '#'
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("the published PC-SAFT parameters: %w", err)
	}
	table := map[string]values{}
	for _, row := range rows[1:] {
		var v values
		for i, target := range []*float64{&v.segments, &v.diameter, &v.energy, &v.bondVolume, &v.bondEnergy} {
			if cell := row[2+i]; cell != "" {
				if *target, err = strconv.ParseFloat(cell, 64); err != nil {
					return nil, fmt.Errorf("the published PC-SAFT parameters of %s: %w", row[0], err)
				}
			}
		}
		table[row[0]] = v
	}
	return table, nil
})
