package starter

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/datasets"
)

const reportStage = "report"

// writer builds YAML by hand, because the comments and their places matter.
type writer struct {
	strings.Builder
	disabled bool // the lines are written as comments
}

func (w *writer) line(depth int, text string) {
	indent := strings.Repeat("  ", depth)
	if w.disabled {
		indent = "#" + indent
	}
	w.WriteString(indent + text + "\n")
}

func (w *writer) comment(depth int, text string) {
	w.line(depth, "# "+strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) }), " "))
}

func (p *planner) render() string {
	w := &writer{}
	w.comment(0, `Written by "fit init". "fit run" runs it, "fit check" tests an edit, and`)
	w.comment(0, `"fit models NAME" lists the parameters and options of a model.`)
	w.line(0, "version: 1")
	p.renderCompounds(w)
	w.line(0, "stages:")
	for _, l := range p.loads {
		if slices.ContainsFunc(p.stages, func(s *stage) bool { return slices.Contains(s.data(), l.name) }) {
			p.renderLoad(w, l)
		}
	}
	hinted := false
	for _, s := range p.stages {
		s.render(w, !hinted && s.fault == nil)
		hinted = hinted || s.fault == nil
	}
	w.line(1, "- name: "+reportStage)
	w.line(2, "report: {formats: [xlsx, html]}")
	return w.String()
}

func (p *planner) renderLoad(w *writer, l *load) {
	w.line(1, "- name: "+l.name)
	w.line(2, "load:")
	var files []string
	for _, file := range shorten(l.files) {
		files = append(files, p.fromPipeline(file))
	}
	if line := "files: " + list(files); len(files) == 1 || (len(files) > 1 && len(line) < 90) {
		w.line(3, line)
	} else if files != nil {
		w.line(3, "files:")
		for _, file := range files {
			w.line(4, "- "+scalar(file))
		}
	}
	o := l.options
	for _, key := range [][2]string{
		{"critical_constants", list(l.criticalOf)},
		{"sheets", list(o.Sheets)}, {"range", scalar(o.Range)}, {"kind", scalar(string(o.Kind))}, {"components", list(o.Components)},
		{"columns", mapping(o.Columns)}, {"units", mapping(o.Units)}, {"constants", mapping(o.Constants)}, {"decimal", scalar(o.Decimal)},
	} {
		if !slices.Contains([]string{"[]", "{}", `""`}, key[1]) {
			w.line(3, key[0]+": "+key[1])
		}
	}
	for _, r := range o.Where {
		w.line(3, fmt.Sprintf("where: {%s: [%g, %g]}", r.Quantity, r.Min, r.Max))
	}
	w.line(0, "")
}

// data names the load stages of the stage's tables.
func (s *stage) data() []string {
	var names []string
	for _, t := range s.tables {
		if !slices.Contains(names, t.load.name) {
			names = append(names, t.load.name)
		}
	}
	return names
}

func (s *stage) render(w *writer, withHints bool) {
	w.comment(1, s.summary()+".")
	for _, remark := range s.remarks {
		w.comment(1, remark)
	}
	if s.fault != nil {
		w.comment(1, "It cannot run yet: "+s.fault.Error()+".")
	}
	w.disabled = s.disabled
	w.line(1, "- name: "+scalar(s.name))
	if s.compares {
		w.line(2, "compare:")
	} else {
		w.line(2, "fit:")
	}
	w.line(3, "data: "+list(s.data()))
	w.line(3, "model: "+s.model.Name)
	if s.components != nil {
		w.line(3, "components: "+list(s.components))
	}
	var from []string
	for _, pure := range s.from {
		from = append(from, pure.name)
	}
	if from != nil {
		w.line(3, "from: "+list(from)+"  # their parameters stay fixed")
	}
	for _, setting := range s.settings {
		w.comment(3, setting.reason)
		w.line(3, setting.line)
	}
	if example := s.uncertaintyExample(); withHints && example != "" {
		w.comment(3, "uncertainty: {"+example+"}  # the defaults, where the data state none")
	}
	w.disabled = false
	w.line(0, "")
}

// uncertaintyExample shows the key for the properties that the stage's data hold.
func (s *stage) uncertaintyExample() string {
	var entries []string
	for _, example := range []string{"P: 1%", "y: 0.01", "rho_liq: 1%", "HE: 20 J/mol", "GE: 20 J/mol"} {
		property, _, _ := strings.Cut(example, ":")
		if measures(s.tables, datasets.Quantity(property)) > 0 && (property != "P" || holds(s.tables, datasets.VLE, datasets.Saturation)) {
			entries = append(entries, example)
		}
	}
	return strings.Join(entries, ", ")
}

var plainScalar = regexp.MustCompile(`^[\pL\d/°.][\pL\d/°.+_*()%-]*(?:[ :]?[\pL\d/°.+_*()%-]+)*$`)

// scalar quotes what YAML could take for anything but this text.
func scalar(text string) string {
	if plainScalar.MatchString(text) && text != "." && !strings.EqualFold(text, "null") {
		return text
	}
	return strconv.Quote(text)
}

func list(texts []string) string {
	items := make([]string, len(texts))
	for i, text := range texts {
		items[i] = scalar(text)
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func mapping(values map[string]string) string {
	var items []string
	for _, key := range slices.Sorted(maps.Keys(values)) {
		items = append(items, scalar(key)+": "+scalar(values[key]))
	}
	return "{" + strings.Join(items, ", ") + "}"
}
