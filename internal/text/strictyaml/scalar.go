package strictyaml

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// setScalar converts the text as written. YAML's own typing is not used: it
// would read a CAS number as a date, 010 as 8, and 2.7 as the whole number 2.
func setScalar(text string, target reflect.Value, where place) error {
	text = strings.TrimSpace(text)
	switch target.Kind() {
	case reflect.Bool:
		word := strings.ToLower(text)
		if !slices.Contains([]string{"true", "yes", "on", "false", "no", "off"}, word) {
			return fmt.Errorf("%s must be true or false, not %s", where.key, quote(text))
		}
		target.SetBool(word == "true" || word == "yes" || word == "on")
	case reflect.Int:
		minimum, _ := strconv.ParseInt(where.tag.Get("minimum"), 10, 64)
		maximum, _ := strconv.ParseInt(cmp.Or(where.tag.Get("maximum"), strconv.Itoa(math.MaxInt32)), 10, 64)
		number, err := strconv.ParseInt(strings.TrimSuffix(text, ".0"), 10, 32)
		if err != nil || number < minimum || number > maximum {
			return fmt.Errorf("%s must be a whole number from %d to %d, not %s", where.key, minimum, maximum, quote(text))
		}
		target.SetInt(number)
	case reflect.Uint64:
		number, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return fmt.Errorf("%s must be a whole number, 0 or more, not %s", where.key, quote(text))
		}
		target.SetUint(number)
	case reflect.Float64:
		number, err := Number(text)
		if err != nil {
			return fmt.Errorf("%s: %w", where.key, err)
		}
		target.SetFloat(number)
	default:
		return setText(text, target, where)
	}
	return nil
}

// Choose returns text as it is spelt among the choices, and whether it is one of them. Nil choices admit any text.
// Names such as NRTL are as often written in capitals, and no two choices differ in case alone.
func Choose(text string, choices []string) (string, bool) {
	if i := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, text) }); i >= 0 {
		return choices[i], true
	}
	return text, choices == nil
}

func setText(text string, target reflect.Value, where place) error {
	choices := choicesOf(target.Type(), where.tag)
	text, valid := Choose(text, choices)
	switch {
	case text == "":
		return fmt.Errorf("%s is empty", where.key)
	case strings.HasPrefix(text, "“") || strings.HasPrefix(text, "‘"):
		return fmt.Errorf("%s is in typographic quotes; YAML needs straight ones", text)
	case !valid:
		return fmt.Errorf("%s cannot be %s; %s", where.key, quote(text), Hint(text, choices))
	}
	target.SetString(text)
	return nil
}

var (
	decimal   = lazy.Compile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	withComma = lazy.Compile(`^[-+]?[\d.]+,\d`)
)

// Number reads a finite decimal number.
func Number(text string) (float64, error) {
	plain := strings.ReplaceAll(text, "−", "-")
	if withComma.MatchString(plain) {
		return 0, fmt.Errorf("%s holds a comma; write a decimal point and no thousands separator", quote(text))
	}
	number, err := strconv.ParseFloat(plain, 64)
	if err != nil || !decimal.MatchString(plain) {
		return 0, fmt.Errorf("%s is not a number", quote(text))
	}
	return number, nil
}

// quote shows a user's text, cut short if it is long.
func quote(text string) string { return fmt.Sprintf("%.80q", text) }
