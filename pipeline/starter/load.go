package starter

import (
	"cmp"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/names"
)

// load is a load stage.
type load struct {
	name    string
	files   []string
	options datasets.Options
	// pure and mixed say whether its tables are of pure compounds, of mixtures, or both.
	pure, mixed bool
	// criticalOf is nil unless the stage loads the critical constants of compounds.
	criticalOf []string
}

func (l *load) isLike(other *load) bool {
	sameContent := l.pure == other.pure && l.mixed == other.mixed && (l.criticalOf == nil) == (other.criticalOf == nil)
	return sameContent && reflect.DeepEqual(l.options, other.options)
}

// addLoad adds a file to the stage that is like the given one, and returns that stage.
func (p *planner) addLoad(like *load, file string) *load {
	at := slices.IndexFunc(p.loads, like.isLike)
	if at < 0 {
		name := "measured"
		if !like.mixed {
			name = "pure"
		}
		like.name = cmp.Or(like.name, name)
		at, p.loads = len(p.loads), append(p.loads, like)
	}
	if l := p.loads[at]; file != "" && !slices.Contains(l.files, file) {
		l.files = append(l.files, file)
	}
	return p.loads[at]
}

// nameLoads drops the load stages that no stage uses, and gives each of the rest a name of its own.
func (p *planner) nameLoads() {
	p.loads = slices.DeleteFunc(p.loads, func(l *load) bool {
		return !slices.ContainsFunc(p.stages, func(s *stage) bool {
			return slices.ContainsFunc(s.tables, func(t table) bool { return t.load == l })
		})
	})
	for _, l := range p.loads {
		l.name = p.newName([]string{l.name})
	}
}

// loadedAlone returns a mixture's table from a load stage that selects that mixture.
func (p *planner) loadedAlone(t table) table {
	if t.load.options.Components != nil {
		return t
	}
	selecting := &load{options: t.load.options, mixed: true}
	selecting.options.Components = t.Components
	// Two orders of one mixture would load each of its tables twice.
	for _, other := range p.loads {
		chosen := other.options.Components
		sameMixture := strings.EqualFold(names.Unordered(chosen), names.Unordered(t.Components))
		if sameMixture && slices.Contains(other.files, t.File) {
			selecting.options.Components = chosen
		}
	}
	return table{t.Dataset, p.addLoad(selecting, t.File)}
}

// rowsWithin returns what is left of the tables in a range.
func (p *planner) rowsWithin(tables []table, limits datasets.Range) []table {
	var kept []table
	for _, t := range tables {
		if rows, err := t.Where([]datasets.Range{limits}, p.Options.Compounds); err == nil && rows.Len() > 0 {
			kept = append(kept, table{rows, t.load})
		}
	}
	return kept
}

// loadedWithin returns the tables from load stages that keep to a range.
func (p *planner) loadedWithin(tables []table, limits datasets.Range) []table {
	loaded := make([]table, len(tables))
	for i, t := range tables {
		limited := &load{pure: t.isPure(), mixed: !t.isPure(), options: t.load.options}
		if t.isPure() {
			limited.name = t.Components[0] + " data"
		}
		limited.options.Components, limited.options.Where = t.Components, []datasets.Range{limits}
		loaded[i] = table{t.Dataset, p.addLoad(limited, t.File)}
	}
	return loaded
}

// shorten returns one pattern for many files, if there is one that matches just those.
func shorten(files []string) []string {
	const many = 8
	if len(files) < many {
		return files
	}
	sorted := slices.Sorted(slices.Values(files))
	prefix := sorted[0]
	for !strings.HasPrefix(sorted[len(sorted)-1], prefix) {
		prefix = prefix[:len(prefix)-1]
	}
	pattern := strings.ToValidUTF8(prefix, "") + "*" + filepath.Ext(sorted[0])
	if matched, _ := datasets.Match(pattern, ""); slices.Equal(matched, sorted) {
		return []string{pattern}
	}
	return files
}

// fromPipeline respells a file's name to start in the folder of the pipeline.
func (p *planner) fromPipeline(file string) string {
	if strings.HasPrefix(file, bundledPrefix) || filepath.IsAbs(file) {
		return filepath.ToSlash(file)
	}
	folder, folderErr := filepath.Abs(filepath.Dir(p.Path))
	absolute, fileErr := filepath.Abs(file)
	relative, err := filepath.Rel(folder, absolute)
	if errors.Join(folderErr, fileErr, err) != nil {
		relative = absolute
	}
	return filepath.ToSlash(relative)
}
