package pipeline

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/pipeline/internal/schedule"
	"github.com/thermofit/thermofit/reports"
)

// The kinds of stage.
const (
	kindLoad    = "load"
	kindFit     = "fit"
	kindCompare = "compare"
	kindPredict = "predict"
	kindReport  = "report"
)

// stage is one stage of the file, with what checking found out about it.
type stage struct {
	*stageSpec
	name, kind string
	index      int
	needs      []*stage
	summary    string
	findings   []reports.Finding // on its data
	remarks    []reports.Finding // on the stage as a whole

	data       []*measurement        // of a load stage
	skipped    []reports.SkippedRows // of a load stage
	unreadable []unreadableFile      // of a load stage: those that the batches on it count as failed
	jobs       []*job                // of a fit, compare or predict stage
	request    analysis.Request      // of a predict stage
	theory     *theoryPlan           // of a predict stage with the key theory
	report     reports.Report        // of a report stage
	// sketches stand in for the results of the jobs while later stages are checked.
	sketches []reports.Stage
}

// comparison returns the keys that fit and compare share, or nil for another kind.
func (s *stage) comparison() *compareSpec {
	if s.Fit != nil {
		return &s.Fit.compareSpec
	}
	return s.Compare
}

// model returns the keys that fit, compare and predict share.
func (s *stage) model() *modelSpec {
	if s.Predict != nil {
		return &s.Predict.modelSpec
	}
	return &s.comparison().modelSpec
}

func (s *stage) isBatch() bool { return s.comparison() != nil && s.comparison().Each.Given() }

// hasMembers reports whether the stage is a batch, or has several models.
func (s *stage) hasMembers() bool {
	return s.isBatch() || s.comparison() != nil && len(s.comparison().Models) > 1
}

var nameCharacters = lazy.Compile(`^[\pL\pN_][\pL\pM\pN_ +.,()-]*$`)

// isSafeName reports whether a name is safe as that of a file on any system.
func isSafeName(name string) bool {
	return utf8.RuneCountInString(name) <= 100 && nameCharacters.MatchString(name)
}

// linkStages checks the names and kinds, finds what each stage needs, and
// returns an order in which the stages can run.
func (p *Pipeline) linkStages() ([]int, error) {
	files := map[string]*stage{}
	for i := range p.spec.Stages {
		s, err := newStage(&p.spec.Stages[i], i)
		if err != nil {
			return nil, err
		}
		if other := p.stageNamed(s.name); other != nil {
			return nil, s.Name.Errorf("the stage on line %d is also named %q", other.Name.Line, s.name)
		}
		if file := strings.ToLower(reports.FileName(s.name)); s.Report != nil {
			if other := files[file]; other != nil {
				return nil, s.Name.Errorf("the reports %q and %q would write the same files; rename one", other.name, s.name)
			}
			files[file] = s
		}
		p.stages = append(p.stages, s)
	}
	p.graph = make(schedule.Graph, len(p.stages))
	for _, s := range p.stages {
		if err := p.findNeeds(s); err != nil {
			return nil, err
		}
		for _, needed := range s.needs {
			p.graph[s.index] = append(p.graph[s.index], needed.index)
		}
	}
	order, cycle := p.graph.Order()
	if cycle != nil {
		var names []string
		for _, index := range append(cycle, cycle[0]) {
			names = append(names, p.stages[index].name)
		}
		return nil, p.stages[cycle[0]].Errorf("the stages form a cycle, in which each needs the next: %s",
			strings.Join(names, " → "))
	}
	return order, nil
}

func newStage(spec *stageSpec, index int) (*stage, error) {
	s := &stage{stageSpec: spec, name: spec.Name.Value, index: index}
	if !isSafeName(s.name) {
		return nil, s.Name.Errorf("%.80q cannot name a stage, as it may become a file name; "+
			"use up to 100 letters, digits, spaces and _+-.,() and start with a letter or digit", s.name)
	}
	var kinds []string
	for kind, given := range map[string]bool{
		kindLoad: s.Load != nil, kindFit: s.Fit != nil, kindCompare: s.Compare != nil, kindPredict: s.Predict != nil,
		kindReport: s.Report != nil,
	} {
		if given {
			kinds = append(kinds, kind)
		}
	}
	slices.Sort(kinds)
	switch len(kinds) {
	case 0:
		return nil, s.Errorf("stage %q does nothing; give it one of load, fit, compare, predict and report", s.name)
	case 1:
		s.kind = kinds[0]
		return s, nil
	}
	return nil, s.Errorf("stage %q has the keys %s; make a stage of each", s.name, strings.Join(kinds, " and "))
}

func (p *Pipeline) stageNamed(name string) *stage {
	if i := slices.IndexFunc(p.stages, func(s *stage) bool { return s.name == name }); i >= 0 {
		return p.stages[i]
	}
	return nil
}

func (p *Pipeline) findNeeds(s *stage) error {
	switch {
	case s.Load != nil:
		return nil
	case s.Predict != nil:
		if err := p.needMeasured(s); err != nil {
			return err
		}
		return p.needOrigins(s, s.Predict.From)
	case s.Report != nil && s.Report.Of != nil:
		return p.need(s, "of", s.Report.Of, kindFit, kindCompare, kindPredict, kindLoad)
	case s.Report != nil:
		s.needs = slices.DeleteFunc(slices.Clone(p.stages), func(other *stage) bool {
			return other.Load != nil || other.Report != nil
		})
		return nil
	}
	if err := p.need(s, "data", s.comparison().Data, kindLoad); err != nil {
		return err
	}
	return p.needOrigins(s, s.comparison().From)
}

// need adds to what s needs the stages that one of its keys names, which must be of the given kinds.
func (p *Pipeline) need(s *stage, key string, names []text, kinds ...string) error {
	for i, name := range names {
		needed := p.stageNamed(name.Value)
		switch {
		case needed == nil:
			var valid []string
			for _, other := range p.stages {
				if other != s && slices.Contains(kinds, other.kind) {
					valid = append(valid, other.name)
				}
			}
			return name.Errorf("unknown stage %q in %s; %s", name.Value, key, strictyaml.Hint(name.Value, valid))
		case !slices.Contains(kinds, needed.kind):
			return name.Errorf("%s takes a %s stage, but %q is a %s stage",
				key, strings.Join(kinds, " or "), name.Value, needed.kind)
		case slices.Contains(strictyaml.Values(names[:i]), name.Value):
			return name.Errorf("%s names %q twice", key, name.Value)
		case !slices.Contains(s.needs, needed):
			s.needs = append(s.needs, needed)
		}
	}
	return nil
}

// neededBy returns the stages that need s.
func (p *Pipeline) neededBy(s *stage) []*stage {
	return slices.DeleteFunc(slices.Clone(p.stages), func(other *stage) bool { return !slices.Contains(other.needs, s) })
}
