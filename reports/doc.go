// Package reports holds the results of a run and writes them for people and
// for other programs: results.json, a workbook, a web page, figures, CSV
// and LaTeX tables, and parameter exports. It solves nothing: it evaluates only
// the formulas of the workbook's calculator, to store their results.
//
// [Results] is plain data and survives a trip through JSON. [WriteResults]
// saves it, and [Report.Write] turns it into any of the [Formats]. Files are
// written whole or not at all.
package reports
