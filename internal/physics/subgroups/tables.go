// Package subgroups holds the tables of UNIFAC, and finds the subgroups of a molecule.
package subgroups

import (
	"embed"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/internal/text/embedded"
)

//go:embed *.csv
var files embed.FS

// Table holds the parameters of one form of UNIFAC.
type Table struct {
	subgroups    []*Subgroup
	patterns     []molecule.Pattern // in the order of preference
	owners       []*Subgroup        // by pattern
	interactions map[[2]int]Interaction
}

// Subgroup is a part of a molecule. Its size is its own, and its interactions are those of its main group.
type Subgroup struct {
	Number   int
	Name     string
	Main     int
	MainName string
	R, Q     float64 // volume and surface
}

// Interaction gives Ψ = exp(−(A + B T + C T²)/T), with T in K.
type Interaction struct{ A, B, C float64 }

// Original and Dortmund return the tables of the original and of the modified model.
var (
	Original = sync.OnceValue(func() *Table { return readTable("original") })
	Dortmund = sync.OnceValue(func() *Table { return readTable("dortmund") })
)

// Interaction returns the parameters of Ψ_mn between two main groups, and whether they are known.
func (t *Table) Interaction(m, n int) (Interaction, bool) {
	interaction, known := t.interactions[[2]int{m, n}]
	return interaction, known || m == n
}

func readTable(form string) *Table {
	t := &Table{interactions: map[[2]int]Interaction{}}
	for _, r := range embedded.Rows(files, form+"-groups.csv") {
		subgroup := &Subgroup{
			Number: int(r.Number("subgroup")), Name: r.Text("name"), R: r.Number("R"), Q: r.Number("Q"),
			Main: int(r.Number("main group")), MainName: r.Text("main group name"),
		}
		t.subgroups = append(t.subgroups, subgroup)
		for pattern := range strings.FieldsSeq(r.Text("patterns")) {
			t.patterns, t.owners = append(t.patterns, molecule.MustPattern(pattern)), append(t.owners, subgroup)
		}
	}
	for _, r := range embedded.Rows(files, form+"-interactions.csv") {
		m, n := int(r.Number("m")), int(r.Number("n"))
		t.interactions[[2]int{m, n}] = Interaction{r.Number("a_mn [K]"), r.Number("b_mn"), r.Number("c_mn [1/K]")}
		t.interactions[[2]int{n, m}] = Interaction{r.Number("a_nm [K]"), r.Number("b_nm"), r.Number("c_nm [1/K]")}
	}
	return t
}
