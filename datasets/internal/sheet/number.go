package sheet

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Number is what a cell says.
type Number struct {
	Value float64
	// Uncertainty is from "1.2 ± 0.1" or "1.2(1)", and 0 if there is none.
	Uncertainty float64
	// Unit is what follows the digits, such as "%" or "kPa".
	Unit string
	// Decimal is the decimal mark that the digits prove, or 0.
	Decimal byte
	// Doubtful is the mark of a number such as 1,234, which may be a decimal mark
	// or part thousands. Value takes it as a decimal mark.
	Doubtful byte
}

// Missing reports whether a cell says that there is no value.
func (c Cell) Missing() bool {
	if c.Type != Text || len(c.Text) > 12 {
		return false
	}
	switch strings.ToLower(c.Text) {
	case "", "-", "--", "---", "−", "–", "—", "n/a", "n.a.", "n.a", "na", "#n/a", "<na>", "nan", "nd", "n.d.",
		"n/d", "n.m.", "null", "none", "missing", "not measured", ".", "...", "…", "?", "*", `\n`, "'-":
		return true
	}
	return false
}

// Ditto reports whether a cell repeats the one above.
func (c Cell) Ditto() bool {
	switch c.Text {
	case `"`, "''", "〃", "”", "“", "„", "″", "ditto":
		return true
	}
	return false
}

// Numeric reports whether a cell holds a number, or is stored as one.
func (c Cell) Numeric() bool {
	if c.Type != Text {
		return true
	}
	_, ok := c.Number()
	return ok
}

// StartsAsNumber reports whether text has a digit after any sign or decimal mark.
func StartsAsNumber(text string) bool {
	text = strings.TrimLeft(text, "+-−–.,'")
	return text != "" && text[0] >= '0' && text[0] <= '9'
}

const (
	digitsPattern   = `(\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d*[.,]\d{3}(?: \d{3})*(?: \d{1,3})|[\d.,]+)`
	exponentPattern = `(?:[eEdD]([-+]?\d{1,3})| ?[x×*·] ?10(?:\^\(?([-+]?\d{1,3})\)?|(-\d{1,3})))?`
)

var (
	numberPattern = lazy.Compile(`^([-+]?) ?` + digitsPattern + `(?:\((\d{1,3})\))?` + exponentPattern + ` ?(.*)$`)
	raisedLetter  = lazy.Compile(` ?\^[a-h*]$`)
	plusMinus     = strings.NewReplacer("+/-", "±", "+-", "±")
	grouped       = map[byte]*lazy.Regexp{
		',': lazy.Compile(`^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`),
		'.': lazy.Compile(`^[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`),
	}
	spacing = strings.NewReplacer(" ", "", "'", "", "’", "")
)

// Number reads a cell that holds a finite number, with either decimal mark.
func (c Cell) Number() (Number, bool) {
	if c.Type != Text {
		value, err := strconv.ParseFloat(c.Text, 64)
		return Number{Value: value}, err == nil && !math.IsInf(value, 0) && !math.IsNaN(value) && c.Type <= Percent
	}
	if number, ok := simpleNumber(c.Text); ok || c.Text == "" {
		return number, ok
	}
	text := c.Text
	if inner, isFormula := strings.CutPrefix(text, `="`); isFormula { // as exports keep a number from being reformatted
		text = strings.TrimSuffix(inner, `"`)
	}
	if len(text) > 100 || !strings.ContainsFunc(text, unicode.IsDigit) {
		return Number{}, false
	}
	if !StartsAsNumber(strings.Replace(units.Plain(text), " ", "", 1)) {
		return Number{}, false
	}
	text = plusMinus.Replace(units.Plain(strings.TrimRight(strings.TrimPrefix(text, "'"), "*†‡§ᵃᵇᶜᵈᵉᶠ ")))
	value, spread, hasSpread := strings.Cut(raisedLetter.ReplaceAllString(text, ""), "±")
	number, ok := writtenNumber(strings.TrimSpace(value))
	if !ok || !hasSpread {
		return number, ok
	}
	uncertainty, ok := writtenNumber(strings.TrimSpace(spread))
	switch {
	case uncertainty.Unit == "%" && number.Unit == "":
		uncertainty.Value *= math.Abs(number.Value) / 100
	case number.Unit == "":
		number.Unit = uncertainty.Unit
	case uncertainty.Unit != number.Unit:
		return Number{}, false
	}
	number.Uncertainty = uncertainty.Value
	return number, ok && uncertainty.Value >= 0
}

// simpleNumber is the fast path, for a sign and digits with at most one mark and an exponent.
func simpleNumber(text string) (Number, bool) {
	digits, mark := strings.TrimPrefix(text, "-"), -1
	if at := strings.IndexAny(digits, "eE"); at > 0 {
		number, ok := simpleNumber(text[:len(text)-len(digits)+at])
		value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		ok = ok && err == nil && !strings.Contains(text, "_")
		return Number{Value: value, Decimal: max(number.Decimal, number.Doubtful)}, ok
	}
	for i := range len(digits) {
		if c := digits[i]; (c == '.' || c == ',') && mark < 0 {
			mark = i
		} else if c < '0' || c > '9' {
			return Number{}, false
		}
	}
	if digits == "" {
		return Number{}, false
	}
	var number Number
	if mark >= 0 {
		number.Decimal = digits[mark]
		if mark >= 1 && mark <= 3 && len(digits)-mark == 4 && digits[0] != '0' {
			number.Decimal, number.Doubtful = 0, digits[mark]
		}
		if mark == len(digits)-1 && digits[mark] == ',' {
			return Number{}, false // the comma of a list
		}
		text = strings.Replace(text, ",", ".", 1)
	}
	var err error
	number.Value, err = strconv.ParseFloat(text, 64)
	return number, err == nil
}

// writtenNumber reads thousands marks, exponents, a bracketed uncertainty and a unit.
func writtenNumber(text string) (Number, bool) {
	parts := numberPattern.FindStringSubmatch(text)
	if parts == nil || (parts[7] != "" && (!units.Known(parts[7]) || strings.ContainsAny(parts[7][:1], "^-0123456789"))) {
		return Number{}, false
	}
	digits, exponent := spacing.Replace(parts[2]), parts[4]+parts[5]+parts[6]
	number, ok := simpleNumber(digits)
	for _, marks := range []string{",.", ".,"} {
		if !ok && grouped[marks[0]].MatchString(digits) {
			digits = strings.ReplaceAll(digits, marks[:1], "")
			number, ok = Number{Decimal: marks[1]}, true
		}
	}
	if number.Doubtful != 0 && (exponent != "" || parts[3] != "" || digits != parts[2]) {
		number.Decimal, number.Doubtful = number.Doubtful, 0
	}
	digits = strings.Replace(digits, ",", ".", 1)
	power, _ := strconv.Atoi(exponent) // 0 if there is none
	var err error
	number.Value, err = strconv.ParseFloat(parts[1]+digits+"e"+strconv.Itoa(power), 64)
	if last, err := strconv.Atoi(parts[3]); err == nil {
		_, decimals, _ := strings.Cut(digits, ".")
		number.Uncertainty = units.Round(float64(last) * math.Pow10(power-len(decimals)))
	}
	number.Unit = parts[7]
	return number, ok && err == nil
}

// Spread reads a cell of a column of uncertainties, which may start with ±.
func (c Cell) Spread() (Number, bool) {
	for _, sign := range []string{"'", "±", "+/-", "+/−", "+-", "+−"} {
		c.Text = strings.TrimPrefix(c.Text, sign)
	}
	c.Text = trim(c.Text)
	return c.Number()
}
