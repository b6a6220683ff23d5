package reports

// Version is the version of the results.json format. Fields may be added
// without changing it.
const Version = 1

// Results is everything that a run found.
type Results struct {
	Version    int        `json:"version"`
	Provenance Provenance `json:"provenance"`
	Stages     []Stage    `json:"stages"`
}

// Provenance records what made the results. It holds no clock time, so equal
// runs give equal files.
type Provenance struct {
	Program      string     `json:"program"` // version of thermofit
	PipelineFile string     `json:"pipeline_file,omitempty"`
	Pipeline     string     `json:"pipeline,omitempty"` // the file's text
	PipelineHash string     `json:"pipeline_sha256,omitempty"`
	Seed         uint64     `json:"seed"`
	Data         []DataFile `json:"data,omitempty"`
}

// DataFile identifies an input file by its content.
type DataFile struct {
	File string `json:"file"`
	Hash string `json:"sha256"`
}

// Status says how a stage ended.
type Status string

// The ways in which a stage can end.
const (
	Converged    Status = "converged"     // a fit reached a minimum
	NotConverged Status = "not-converged" // a fit stopped early; its values are the best it found
	Done         Status = "done"          // a stage that fits nothing finished
	Failed       Status = "failed"        // Stage.Error says why
	Skipped      Status = "skipped"       // a stage that it needs failed
)

// Stage is the result of one stage of a pipeline, or of one member of a batch
// or ranking.
type Stage struct {
	Name   string `json:"name"`
	Title  string `json:"title,omitempty"`  // for people: "Best correlation of methanol + water"
	Kind   string `json:"kind,omitempty"`   // load, fit, compare, predict, report
	Parent string `json:"parent,omitempty"` // the batch or ranking that this is a member of
	Status Status `json:"status"`
	Error  string `json:"error,omitempty"`

	Model      string      `json:"model,omitempty"`
	Components []Component `json:"components,omitempty"`
	// Systems names the components of each system, in order, if the stage has more than one.
	Systems [][]string `json:"systems,omitempty"`
	Options []Option   `json:"options,omitempty"` // as resolved: never "auto"
	// Temperatures is the range of the data, in K.
	Temperatures *Interval `json:"temperature_range,omitempty"`

	Objective *Number   `json:"objective"`
	Verdict   string    `json:"verdict,omitempty"` // whether to trust the result, in a sentence or two
	Findings  []Finding `json:"findings,omitempty"`

	Parameters   []Parameter   `json:"parameters"`
	Correlations *Correlations `json:"correlations,omitempty"`
	Covariance   *Covariance   `json:"covariance,omitempty"`
	Deviations   []Deviation   `json:"deviations"` // pooled over the stage's data
	FailedPoints []FailedPoint `json:"failed_points,omitempty"`
	// SkippedRows are the rows of a load stage's files that did not become data.
	SkippedRows []SkippedRows `json:"skipped_rows,omitempty"`

	// EndPoints are the vapour pressures that were taken from the data.
	EndPoints []EndPoint `json:"end_points,omitempty"`
	// Constants are those of the compounds that the result rests on, each with its credit.
	Constants []Constant `json:"constants,omitempty"`
	// Formulas define the stage's models, if the user wrote them.
	Formulas []Formula `json:"formulas,omitempty"`
	// Equations has one entry for each model of the stage.
	Equations []Equation `json:"equations,omitempty"`

	Overviews []Overview `json:"overviews,omitempty"` // one for each system
	Sections  []Section  `json:"sections,omitempty"`
	Sources   []Source   `json:"sources,omitempty"`
}

// Option is a choice that shapes a model, such as its vapour or site scheme.
type Option struct {
	Name     string `json:"name"`
	Compound string `json:"compound,omitempty"` // empty if it holds for the whole model
	Value    string `json:"value"`
}

// Interval is a range of values. An end that is not finite is open.
type Interval struct {
	Low  Number `json:"low"`
	High Number `json:"high"`
}

// Severity says how much a finding matters.
type Severity string

// The severities, from least to most serious.
const (
	Note    Severity = "note"    // worth knowing
	Warning Severity = "warning" // limits what the result can be used for
	Problem Severity = "problem" // the result should not be used as it is
)

// Finding is something that the reader should know, as a plain sentence.
type Finding struct {
	Severity Severity `json:"severity"`
	Message  string   `json:"message"`
	// Topic names the kind of finding in a few words: "parameter at a bound".
	// A report shows the findings of one topic together.
	Topic string `json:"topic,omitempty"`
}

// Parameter is a model parameter, fitted or fixed. All its numbers are in Unit.
type Parameter struct {
	Name          string  `json:"name"` // as in a pipeline file: water.K, k_ij
	Value         Number  `json:"value"`
	StandardError *Number `json:"stderr"` // nil if fixed or not determined
	Fitted        bool    `json:"fitted"`

	Symbol string `json:"symbol,omitempty"` // the name without its owners: K, k_ij
	// Compounds own the parameter: one, a pair in the order that the symbol's
	// subscripts refer to, or none for a constant of the model itself.
	Compounds   []string `json:"compounds,omitempty"`
	Unit        string   `json:"unit,omitempty"`
	Description string   `json:"description,omitempty"`
	Note        string   `json:"note,omitempty"` // for instance why it is fixed

	Bounds       *Interval `json:"bounds,omitempty"`
	AtBound      bool      `json:"at_bound,omitempty"`
	Undetermined bool      `json:"undetermined,omitempty"`
	Profile      *Interval `json:"profile_interval,omitempty"`   // 95 %, profile likelihood
	Bootstrap    *Interval `json:"bootstrap_interval,omitempty"` // 95 %, bootstrap
}

// Correlations is the correlation matrix of the fitted parameters.
type Correlations struct {
	Names  []string  `json:"names"`
	Matrix []Numbers `json:"matrix"`
}

// Covariance is the covariance matrix of the fitted parameters, in their own units.
type Covariance struct {
	Names  []string  `json:"names"`
	Matrix []Numbers `json:"matrix"`
	// Freedom is the number of degrees of freedom, for Student's t.
	Freedom int `json:"degrees_of_freedom"`
}

// Deviation sums up how far one calculated property is from its measurements.
type Deviation struct {
	Property string `json:"property"` // P, T, y, x, GE, HE, gamma_inf, rho_liq, dHvap, Tc, Pc, Vc, Z, B2
	Points   int    `json:"points"`
	Failed   int    `json:"failed"`
	AAD      Number `json:"aad"`          // mean absolute deviation, in SI units
	AARD     Number `json:"aard_percent"` // mean absolute relative deviation, in per cent
}

// FailedPoint is a measurement for which the model gave no value.
type FailedPoint struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Property string `json:"property,omitempty"`
	Reason   string `json:"reason"`
}

// SkippedRows counts the rows of one file that were left out for one reason.
type SkippedRows struct {
	File      string `json:"file"`
	Rows      int    `json:"rows"`
	FirstLine int    `json:"first_line,omitempty"`
	Reason    string `json:"reason"`
}

// Source credits a dataset, a correlation or a model.
type Source struct {
	Subject  string `json:"subject"` // what is credited: a dataset's name, "vapour pressure of water"
	Citation string `json:"citation,omitempty"`
	SeenAt   string `json:"seen_at,omitempty"` // where the numbers were read
	Origin   string `json:"origin,omitempty"`
	Note     string `json:"note,omitempty"`
}
