package blocks

import "github.com/thermofit/thermofit/internal/text/lazy"

// statedNumber is a number in a sentence, once plainNumbers has respelled it.
const statedNumber = `([-+]?(?:\d+(?:[.,]\d+)?|\B\.\d+)(?:[eE][-+]?\d\d?)?)`

const inThrees = `[1-9]\d{0,2}(?: \d{3})+`

var (
	// Spaces part thousands only in a value that is announced, or whose unit needs so many digits.
	// "Run 2 500 kPa" has two numbers.
	spacedThousands = lazy.Compile(`[=≈] ?` + inThrees + `\b|\b` + inThrees + ` ?Pa\b|` +
		`(?:[:,(@]|\b[Aa]t) ?` + inThrees + `(?:[.,]\d+)? ?(?:[hk]Pa|mbar|mm|Torr|psi)`)
	spaceInNumber   = lazy.Compile(`(\d) (\d)`)
	timesPowerOfTen = lazy.Compile(`(\d) ?[x×*·] ?10(?:\^\(([-+]?\d\d?)\)|\^([-+]?\d\d?)|(-\d\d?))`)
	lonePowerOfTen  = lazy.Compile(`((?:=|\b[Aa]t) ?)10\^([-+]?\d\d?)`)
	// partOfNumber ends the text before digits that are only a denominator or an exponent.
	partOfNumber = lazy.Compile(`(?:\d/|\^\(?)$`)
)

// plainNumbers respells "101 325" and "1.013 × 10^5" in a sentence, so that no part of them is taken for a number.
func plainNumbers(text string) string {
	text = spacedThousands.ReplaceAllStringFunc(text, func(number string) string {
		return spaceInNumber.ReplaceAllString(number, "$1$2")
	})
	text = timesPowerOfTen.ReplaceAllString(text, "${1}e$2$3$4")
	return lonePowerOfTen.ReplaceAllString(text, "${1}1e$2")
}
