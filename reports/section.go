package reports

// Section is one part of a stage's report: a dataset beside the model, a
// prediction, or the summary of a ranking or batch.
//
// In titles, labels and names, a symbol is written as in a data file (HE, x1,
// gamma1, rho_liq), and the report typesets it. Any other subscript or
// superscript is marked with braces, as in K_{D} and x_{1}^{II}.
type Section struct {
	Title string `json:"title"` // names the section's files
	// Heading is the title for people: "Ethanol + water, HE at 298.15 K (Nagamachi 2006)".
	// When it is empty, Title serves.
	Heading string `json:"heading,omitempty"`
	// Dataset is set when the first table lists measurements, so that the
	// sheet and the CSV file can be loaded as data again.
	Dataset    *Dataset    `json:"dataset,omitempty"`
	Notes      []string    `json:"notes,omitempty"`
	Deviations []Deviation `json:"deviations,omitempty"` // of this dataset alone
	Tables     []Table     `json:"tables,omitempty"`
	Charts     []Chart     `json:"charts,omitempty"`
	// ForPaper adds the section's tables to those for a paper, as the coefficients of Redlich–Kister are.
	ForPaper bool `json:"for_paper,omitempty"`
}

// Dataset says which measurements a section shows.
type Dataset struct {
	Name       string   `json:"name"`
	Kind       string   `json:"kind"`       // vle, he, saturation, ...
	Components []string `json:"components"` // in the order that x1, x2, ... refer to
	File       string   `json:"file,omitempty"`
	Derived    bool     `json:"derived,omitempty"` // reduced from other data, not measured
}

// Table is a set of columns. A column that is shorter than the others ends in
// empty cells.
type Table struct {
	Title   string   `json:"title,omitempty"`
	Columns []Column `json:"columns"`
}

// Column holds either numbers or text. Its header reads "Name [Unit]".
//
// In a table of measurements, a measured column is named as in a data file
// (T, P, x1, y1, HE), and those beside it "P calc" and "P dev".
type Column struct {
	Name    string   `json:"name"`
	Unit    string   `json:"unit,omitempty"`
	Numbers Numbers  `json:"numbers,omitempty"` // in Unit; NaN is an empty cell
	Text    []string `json:"text,omitempty"`
}

// Chart is an x-y diagram or a triangular one.
type Chart struct {
	Title  string   `json:"title"`
	X      Axis     `json:"x"`
	Y      Axis     `json:"y"`
	Series []Series `json:"series"`
	// Residual marks a plot of deviations, which is centred on a line at zero.
	Residual bool `json:"residual,omitempty"`
	// Triangle makes it a diagram of three components. X and Y of each series are
	// then the mole fractions of the first and the second, and the axes are not used.
	Triangle *Triangle `json:"triangle,omitempty"`
}

// Triangle names the corners of a triangular diagram. The first component is at
// the top, the second at the left and the third at the right.
type Triangle struct {
	Components [3]string `json:"components"`
}

// Axis labels one direction of a chart as "Label [Unit]".
type Axis struct {
	Label string `json:"label"`
	Unit  string `json:"unit,omitempty"`
	Log   bool   `json:"log,omitempty"`
	// Range fixes the ends, such as 0 and 1 for a mole fraction. An end that is
	// open, or a nil Range, follows the data.
	Range *Interval `json:"range,omitempty"`
}

// Style says how a series is drawn.
type Style string

// The ways of drawing a series.
const (
	Points     Style = "points"      // filled markers: measurements
	OpenPoints Style = "open-points" // hollow markers: the second phase, or derived values
	Line       Style = "line"        // a calculated curve
	Dashed     Style = "dashed"      // a second calculated curve, such as the dew line
	Band       Style = "band"        // a confidence band from Y to Upper
	Guide      Style = "guide"       // a thin grey line, such as y = x
	// Tie lines have the points of each line in a row, and a NaN before the next line.
	MeasuredTies   Style = "measured-ties"   // thin full lines with filled markers
	CalculatedTies Style = "calculated-ties" // thin dashed lines with hollow markers
)

// Series is one set of points, one curve or one band, in the units of the
// chart's axes. A NaN leaves a point out, or breaks a curve.
type Series struct {
	// Name is shown in the legend; an unnamed series is left out of it.
	Name string `json:"name,omitempty"`
	// Group gives series the same colour and marker, such as the points and
	// curves of one isotherm. When it is empty, Name serves.
	Group string  `json:"group,omitempty"`
	Style Style   `json:"style"`
	X     Numbers `json:"x"`
	Y     Numbers `json:"y"`
	Upper Numbers `json:"upper,omitempty"`
}
