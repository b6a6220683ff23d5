package starter

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/names"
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

// comment writes text on as many lines as it needs.
func (w *writer) comment(depth int, text string) {
	const width = 110
	line := "#"
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || !strconv.IsPrint(r) }) {
		if line != "#" && utf8.RuneCountInString(line+word) >= width {
			w.line(depth, line)
			line = "#"
		}
		line += " " + word
	}
	w.line(depth, line)
}

// render writes the pipeline. Without stages, they are all comments, so that it is refused.
func (p *planner) render(withoutStages bool) string {
	w := &writer{}
	w.comment(0, `Drafted from the data. "fit run FILE" runs this file, "fit check FILE" tests an edit, and`)
	w.comment(0, `"fit models NAME" lists the parameters and options of a model.`)
	w.line(0, "version: 1")
	w.line(0, `constants: bundled  # models take every constant that "fit compounds NAME" shows`)
	p.renderCompounds(w)
	w.disabled = withoutStages
	w.line(0, "stages:")
	for _, l := range p.loads {
		p.renderLoad(w, l)
	}
	hinted := false
	for _, s := range p.stages {
		p.renderStage(w, s, !hinted && s.fault == nil)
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
		{"sheets", list(o.Sheets)},
		{"range", scalar(o.Range)},
		{"kind", scalar(string(o.Kind))},
		{"components", list(o.Components)},
		{"columns", mapping(o.Columns)},
		{"units", mapping(o.Units)},
		{"constants", mapping(o.Constants)},
		{"decimal", scalar(o.Decimal)},
		{"encoding", scalar(o.Encoding)},
	} {
		if !slices.Contains([]string{"[]", "{}", `""`}, key[1]) {
			w.line(3, key[0]+": "+key[1])
		}
	}
	for _, r := range o.Where {
		unit := strings.TrimRight(" "+r.Quantity.Unit(), " ")
		w.line(3, fmt.Sprintf("where: {%s: [%.10g%s, %.10g%[3]s]}", r.Quantity, r.Min, unit, r.Max))
	}
	w.WriteString("\n")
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

func (p *planner) renderStage(w *writer, s *stage, withHints bool) {
	w.comment(1, s.summary()+".")
	for _, remark := range s.remarks {
		w.comment(1, remark)
	}
	if s.fault != nil {
		w.comment(1, "It cannot run yet: "+s.fault.Error()+".")
	}
	defer func(was bool) { w.disabled = was }(w.disabled)
	w.disabled = w.disabled || s.disabled
	w.line(1, "- name: "+scalar(s.name))
	if s.compares {
		w.line(2, "compare:")
	} else {
		w.line(2, "fit:")
	}
	w.line(3, "data: "+list(s.data()))
	if p.selectsKinds(s) {
		w.line(3, "kinds: "+list(kindsOf(s.tables)))
	}
	if s.components != nil {
		w.line(3, "components: "+list(s.components))
	}
	if s.why != "" {
		w.comment(3, s.why)
	}
	w.line(3, "model: "+s.model.Name)
	if from := s.origins(); from != nil {
		w.line(3, "from: "+list(from)+"  # their parameters stay fixed")
	}
	for _, group := range []string{optionsGroup, "", parametersGroup, uncertaintyGroup} {
		s.renderChoices(w, group)
	}
	if example := s.uncertaintyExample(); withHints && example != "" {
		w.comment(3, "uncertainty: {"+example+"}  # the defaults, where the data state none")
	}
	w.WriteString("\n")
}

// selectsKinds reports whether the stage has to list its kinds, because its files hold several for its compounds.
func (p *planner) selectsKinds(s *stage) bool {
	loaded, _ := partition(p.tables, func(t table) bool {
		inFile := slices.ContainsFunc(s.tables, func(own table) bool { return slices.Contains(own.load.files, t.File) })
		concerned := s.components == nil || names.Within(t.Components, s.components)
		return inFile && concerned
	})
	return len(kindsOf(loaded)) > 1
}

func (s *stage) origins() []string {
	var from []string
	if s.parameterFile != "" {
		from = append(from, s.parameterFile)
	}
	for _, origin := range s.from {
		from = append(from, origin.name)
	}
	return from
}

// renderChoices writes those of one group, each below its reason unless the one before has the same.
func (s *stage) renderChoices(w *writer, group string) {
	depth, reason := 3, ""
	for _, c := range s.choices {
		if c.group != group {
			continue
		}
		if group != "" && depth == 3 {
			w.line(depth, group+":")
			depth++
		}
		if c.reason != reason && c.reason != "" {
			w.comment(depth, c.reason)
		}
		reason = c.reason
		w.line(depth, scalar(c.key)+": "+c.value)
	}
}

// uncertaintyExample shows the key for the properties that the stage's data hold.
func (s *stage) uncertaintyExample() string {
	if slices.ContainsFunc(s.choices, func(c choice) bool { return c.group == uncertaintyGroup }) {
		return ""
	}
	var entries []string
	for _, example := range []string{"P: 1%", "y: 0.01", "rho_liq: 1%", "HE: 20 J/mol", "GE: 20 J/mol"} {
		name, _, _ := strings.Cut(example, ":")
		compared := s.tables
		if name == "P" {
			compared = only(s.tables, datasets.VLE, datasets.Saturation)
		}
		if measures(compared, datasets.Quantity(name)) > 0 {
			entries = append(entries, example)
		}
	}
	return strings.Join(entries, ", ")
}

var plainScalar = lazy.Compile(`^[\pL\d/°.][\pL\d/°.+_*()%-]*(?:[ :]?[\pL\d/°.+_*()%-]+)*$`)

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
