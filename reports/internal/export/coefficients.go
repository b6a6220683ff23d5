package export

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/text/grid"
)

// equation is how one activity-coefficient model is written out. The text is
// ASCII, which any editor shows and any simulator's notes field takes.
type equation struct {
	title string
	lines []string
	// pure and symmetric are the symbols besides a and b.
	pure, symmetric []string
	// energy is the older form, for which A_ij = energySign R b_ij where a_ij = 0.
	energy     string
	energySign float64
}

var equations = map[string]equation{
	"nrtl": {
		title: "NRTL",
		lines: []string{
			"GE/RT = sum_i x_i (sum_j x_j tau_ji G_ji) / (sum_k x_k G_ki)",
			"G_ij = exp(-alpha_ij tau_ij)",
			"tau_ij = a_ij + b_ij/T,  tau_ii = 0,  alpha_ji = alpha_ij",
		},
		symmetric: []string{"alpha_12"},
		energy:    "tau_ij = A_ij/RT", energySign: 1,
	},
	"wilson": {
		title: "Wilson",
		lines: []string{
			"GE/RT = -sum_i x_i ln(sum_j x_j Lambda_ij)",
			"Lambda_ij = exp(a_ij + b_ij/T),  Lambda_ii = 1",
			"Any ratio of molar volumes is part of a_ij: do not apply it again.",
		},
	},
	"uniquac": {
		title: "UNIQUAC",
		lines: []string{
			"GE/RT = sum_i x_i [ln(phi_i/x_i) + (z/2) q_i ln(theta_i/phi_i) - q_i ln(sum_j theta_j tau_ji)]",
			"phi_i = x_i r_i / sum_j x_j r_j,  theta_i = x_i q_i / sum_j x_j q_j,  z = 10,  q' = q",
			"tau_ij = exp(a_ij + b_ij/T),  tau_ii = 1",
		},
		pure:   []string{"r", "q"},
		energy: "tau_ij = exp(-A_ij/RT)", energySign: -1,
	},
}

// HasCoefficients reports whether [Coefficients] can write a model.
func HasCoefficients(model string) bool {
	_, known := equations[model]
	return known
}

const joulesPerCalorie = 4.184

// Coefficients writes an NRTL, Wilson or UNIQUAC model as a page of text, to be
// typed into a process simulator.
func Coefficients(set *Set) ([]File, error) {
	form := equations[set.Model]
	if err := set.only(append(append([]string{"a_12", "a_21", "b_12", "b_21"}, form.pure...), form.symmetric...)...); err != nil {
		return nil, err
	}
	var text bytes.Buffer
	w := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	fmt.Fprintf(w, "%s coefficients from %s\n\nEquation, with T in K\n\n  %s\n", form.title, set.Source, strings.Join(form.lines, "\n  "))
	if err := form.writeComponents(w, set); err != nil {
		return nil, err
	}
	if err := form.writePairs(w, set); err != nil {
		return nil, err
	}
	if len(set.Conditions) > 0 {
		fmt.Fprintf(w, "\nConditions\n\n  %s\n", strings.Join(set.Conditions, "\n  "))
	}
	err := w.Flush()
	return []File{{".txt", text.Bytes()}}, err
}

func writeRow(w *tabwriter.Writer, words []string, values ...float64) {
	for _, value := range values {
		words = append(words, grid.Exact(value))
	}
	fmt.Fprintf(w, "  %s\n", strings.Join(words, "\t"))
}

func (e equation) writeComponents(w *tabwriter.Writer, set *Set) error {
	fmt.Fprint(w, "\nComponents\n\n")
	writeRow(w, append([]string{"name", "CAS"}, e.pure...))
	for _, component := range set.Components {
		values, err := set.require(component.Name, e.pure...)
		if err != nil {
			return err
		}
		writeRow(w, []string{component.Name, component.CAS}, values...)
	}
	return nil
}

func (e equation) writePairs(w *tabwriter.Writer, set *Set) error {
	headers := []string{"i", "j", "a_ij", "a_ji", "b_ij [K]", "b_ji [K]"}
	for _, symbol := range e.symmetric {
		headers = append(headers, strings.Replace(symbol, "12", "ij", 1))
	}
	fmt.Fprint(w, "\nPairs\n\n")
	writeRow(w, headers)
	var names [][]string
	var absent []string
	var energies [][]float64
	for _, indices := range set.pairs() {
		i, j := set.Components[indices[0]].Name, set.Components[indices[1]].Name
		values := []float64{set.directed("a", i, j), set.directed("a", j, i), set.directed("b", i, j), set.directed("b", j, i)}
		for _, symbol := range e.symmetric {
			values = append(values, set.pairValue(symbol, indices[0], indices[1], math.NaN()))
		}
		if !slices.ContainsFunc(values, func(value float64) bool { return !math.IsNaN(value) }) {
			absent = append(absent, i+" + "+j) // of a joint fit, in which no system has both
			continue
		}
		for k, value := range values {
			if math.IsNaN(value) {
				return fmt.Errorf("%s of %s + %s has no value", headers[2+k], i, j)
			}
		}
		writeRow(w, []string{i, j}, values...)
		if values[0] == 0 && values[1] == 0 {
			forth, back := e.energySign*constants.Gas*values[2], e.energySign*constants.Gas*values[3]
			names, energies = append(names, []string{i, j}), append(energies, []float64{forth, back, forth / joulesPerCalorie, back / joulesPerCalorie})
		}
	}
	if absent != nil {
		fmt.Fprintf(w, "\n  Nothing is known of %s.\n", strings.Join(absent, "; "))
	}
	if e.energy != "" && len(energies) > 0 && len(energies)+len(absent) == len(set.pairs()) {
		fmt.Fprintf(w, "\nThe same as energies, with %s\n\n", e.energy)
		writeRow(w, []string{"i", "j", "A_ij [J/mol]", "A_ji [J/mol]", "A_ij [cal/mol]", "A_ji [cal/mol]"})
		for k := range energies {
			writeRow(w, names[k], energies[k]...)
		}
	}
	return nil
}

// directed finds letter_ij, which is letter_12 of the pair (i, j) or letter_21 of (j, i).
func (s *Set) directed(letter, i, j string) float64 {
	if value := s.value(letter+"_12", i, j); !math.IsNaN(value) {
		return value
	}
	return s.value(letter+"_21", j, i)
}
