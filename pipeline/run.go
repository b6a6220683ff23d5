package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/pipeline/internal/cache"
	"github.com/thermofit/thermofit/pipeline/internal/schedule"
	"github.com/thermofit/thermofit/reports"
)

// RunOptions say where and how to run a pipeline. The zero value writes to "out".
type RunOptions struct {
	// Out is the folder for results.json, the reports and the kept stages.
	Out string
	// Force computes every stage again, whatever an earlier run has kept.
	Force bool
	// Shard, unless zero, limits the run to a share of each batch.
	Shard Shard
	// Progress, if not nil, is told of each step. Calls do not overlap.
	Progress func(Event)
}

// Event is one step of a run: a stage, or one of its members, has ended.
type Event struct {
	Result *reports.Stage
	// Kept is true if the result is that of an earlier run.
	Kept bool
	// Done of the run's Total steps have ended, this one included.
	Done, Total int
}

// Outcome is what a run found and wrote.
type Outcome struct {
	Results *reports.Results
	// Files are the reports and results.json. A shard writes none.
	Files []string
	// Warnings are sentences on the output folder, such as that an edited file was
	// kept under another name. They are not part of the results.
	Warnings []string
}

// Failures returns the stages and members that failed, did not converge or could not run.
func (o *Outcome) Failures() []reports.Stage {
	return slices.DeleteFunc(slices.Clone(o.Results.Stages), func(s reports.Stage) bool {
		return s.Status == reports.Done || s.Status == reports.Converged
	})
}

// keptFor is how long a finished stage is kept after its last use.
const keptFor = 30 * 24 * time.Hour

// run is the state of one call of [Pipeline.Run]. Each stage writes only its own
// element of the slices, and reads only those of stages that have ended.
type run struct {
	*Pipeline
	options RunOptions
	store   cache.Store[jobResult]
	shares  []share           // by stage
	results [][]reports.Stage // by stage: its own result, then those of its members
	files   [][]string        // by stage
	fits    []*fit.Result     // by stage, for those that this run solved

	progress    sync.Mutex
	done, total int
	warnings    []string
	unkept      sync.Once
}

// Run runs the stages, as many at once as there are cores, and writes the reports
// and results.json. A stage that fails is no error: see [Outcome.Failures]. If
// ctx is cancelled, the stages that have ended are kept for the next run and
// results.json stays as it was.
func (p *Pipeline) Run(ctx context.Context, options RunOptions) (*Outcome, error) {
	options.Out = cmp.Or(options.Out, "out")
	r := &run{
		Pipeline: p, options: options, store: cache.Store[jobResult]{Folder: filepath.Join(options.Out, ".cache")},
		results: make([][]reports.Stage, len(p.stages)), files: make([][]string, len(p.stages)),
		fits: make([]*fit.Result, len(p.stages)),
	}
	if err := r.begin(); err != nil {
		return nil, err
	}
	p.graph.Run(func(index int) {
		if r.shares[index] != none && ctx.Err() == nil {
			r.results[index] = r.runStage(ctx, p.stages[index])
		}
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	outcome := &Outcome{Results: r.collect(p.stages), Files: slices.Concat(r.files...)}
	if options.Shard != (Shard{}) {
		return outcome, nil
	}
	path, err := reports.Report{Notify: r.warn}.WriteResults(ctx, options.Out, outcome.Results)
	outcome.Warnings = r.warnings
	if err != nil {
		return outcome, err
	}
	outcome.Files = append(outcome.Files, path)
	r.store.Prune(time.Now().Add(-keptFor))
	return outcome, nil
}

func (r *run) warn(sentence string) {
	r.progress.Lock()
	defer r.progress.Unlock()
	r.warnings = append(r.warnings, sentence)
}

// begin refuses options that cannot work, before any time is spent, and counts the steps.
func (r *run) begin() (err error) {
	r.shares, err = r.divideWork(r.options.Shard)
	if err != nil {
		return err
	}
	if err := r.refuseInputsAtOutputs(); err != nil {
		return err
	}
	if err := os.MkdirAll(r.options.Out, 0o777); err != nil {
		return fmt.Errorf("cannot write to the folder %s: %w; choose another", r.options.Out, err)
	}
	for _, s := range r.stages {
		if r.shares[s.index] != none {
			r.total++
			if s.hasMembers() {
				r.total += len(r.jobsOf(s))
			}
		}
	}
	return nil
}

func (r *run) collect(stages []*stage) *reports.Results {
	results := &reports.Results{Version: reports.Version, Provenance: r.provenance}
	for _, s := range stages {
		results.Stages = append(results.Stages, r.results[s.index]...)
	}
	return results
}

// runStage returns the stage's result, followed by those of its members.
func (r *run) runStage(ctx context.Context, s *stage) []reports.Stage {
	var own reports.Stage
	var members []reports.Stage
	kept := false
	err := schedule.Guard(func() (err error) {
		switch blocker := r.failedNeed(s); {
		case s.Report != nil:
			own, err = r.runReport(ctx, s)
		case s.Load != nil:
			own = reports.Stage{Status: reports.Done, Verdict: s.summary, Findings: s.findings, SkippedRows: s.skipped}
		case blocker != nil:
			own = reports.Stage{
				Status: reports.Skipped, Error: fmt.Sprintf("It needs stage %s, which has no result.", blocker.name),
			}
		case s.isTheory():
			own, kept, err = r.runTheory(ctx, s)
		case s.hasMembers():
			own, members = r.runMembers(ctx, s)
		default:
			var result *jobResult
			result, kept = r.runJob(ctx, s, s.jobs[0], r.origins(s.model().From, r.jobResults))
			own = result.Stage
		}
		return err
	})
	if err != nil {
		own = reports.Stage{Status: reports.Failed, Error: err.Error()}
	}
	own.Name, own.Kind, own.Title = s.name, s.kind, cmp.Or(s.Title, own.Title)
	own.Findings = appendNew(own.Findings, r.rewrittenFiles(s)...)
	if ctx.Err() == nil {
		r.announce(&own, kept)
	}
	return append([]reports.Stage{own}, members...)
}

// failedNeed returns a stage that s needs and that has no result, or nil.
func (r *run) failedNeed(s *stage) *stage {
	for _, needed := range s.needs {
		if results := r.results[needed.index]; len(results) == 0 || !hasResult(&results[0]) {
			return needed
		}
	}
	return nil
}

func hasResult(s *reports.Stage) bool {
	return s.Status != reports.Failed && s.Status != reports.Skipped
}

// jobResults returns the results of a stage's members, or else its own.
func (r *run) jobResults(s *stage) []reports.Stage {
	if s.hasMembers() {
		return r.results[s.index][1:]
	}
	return r.results[s.index]
}

func (r *run) announce(result *reports.Stage, kept bool) {
	r.progress.Lock()
	defer r.progress.Unlock()
	r.done++
	if r.options.Progress != nil {
		r.options.Progress(Event{Result: result, Kept: kept, Done: r.done, Total: r.total})
	}
}
