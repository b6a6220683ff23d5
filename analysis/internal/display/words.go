package display

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Number writes at most five significant digits.
func Number(value float64) string { return Rounded(value, 5) }

// Rounded writes at most so many significant digits.
func Rounded(value float64, digits int) string {
	return grid.Number(value, grid.Shortest(value, digits)).String()
}

// Signed is like Rounded, with a plus before a positive number.
func Signed(value float64, digits int) string {
	if value > 0 {
		return "+" + Rounded(value, digits)
	}
	return Rounded(value, digits)
}

// Between is "300 to 320", or one number if both round to it.
func Between(low, high float64, digits int) string {
	return strings.Join(list.Distinct([]string{Rounded(low, digits), Rounded(high, digits)}), " to ")
}

// Listed is "a", "a and b" or "a, b and c".
func Listed(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// ListedBriefly is like Listed, but counts the items after the fourth.
func ListedBriefly(items []string) string {
	const shown = 4
	if len(items) <= shown+1 {
		return Listed(items)
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:shown], ", "), len(items)-shown)
}

// Lines is "line 4" or "lines 4, 9 and 12", for rows of a dataset.
func Lines(set *datasets.Dataset, rows []int) string {
	lines := list.Distinct(list.Map(rows, func(row int) string { return strconv.Itoa(set.Line(row)) }))
	if len(lines) == 1 {
		return "line " + lines[0]
	}
	return "lines " + ListedBriefly(lines)
}

// Capital starts a text with a capital, as in "Ethanol" and "2-Butanone". A prefix such as n- or tert- keeps its case.
func Capital(text string) string {
	prefix := locants.FindString(text)
	first, size := utf8.DecodeRuneInString(text[len(prefix):])
	if size == 0 || first > unicode.MaxASCII {
		return text
	}
	return prefix + string(unicode.ToUpper(first)) + text[len(prefix)+size:]
}

var locants = lazy.Compile(`^(([\d,']+|[nmopNO](,[NO])?|sec|tert|cis|trans)-)*`)

// Fractions is "(0.1, 0.7, 0.2)".
func Fractions(x []float64) string {
	return "(" + strings.Join(list.Map(x, func(fraction float64) string { return Rounded(fraction, 4) }), ", ") + ")"
}

// Constant names a constant of a compound in a sentence: "Tc", "vapour pressure".
func Constant(constant datasets.Constant) string {
	switch constant {
	case datasets.ConstantPCSAFT:
		return "PC-SAFT parameters"
	case datasets.ConstantUNIFAC, datasets.ConstantDortmund:
		return "UNIFAC groups"
	}
	return strings.ReplaceAll(string(constant), "_", " ")
}
