package skeleton

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// errUnknownName marks a name that does not follow the naming of alkanes.
var errUnknownName = errors.New("not the name of an alkane, such as decane or 3-ethyl-2,2-dimethylpentane")

var trivialNames = map[string]string{
	"isobutane":   "CC(C)C",
	"isopentane":  "CCC(C)C",
	"neopentane":  "CC(C)(C)C",
	"isohexane":   "CCCC(C)C",
	"neohexane":   "CCC(C)(C)C",
	"isooctane":   "CC(C)CC(C)(C)C",
	"cetane":      "CCCCCCCCCCCCCCCC",
	"cyclohexane": "C1CCCCC1",
}

var branchedAlkyls = map[string]string{
	"isoprop":  "C(C)C",
	"isobut":   "CC(C)C",
	"sec-but":  "C(C)CC",
	"tert-but": "C(C)(C)C",
}

var multipliers = []string{"", "di", "tri", "tetra", "penta", "hexa", "hepta", "octa", "nona", "deca"}

// substituent matches the leading "2,2-dimethyl" of a name.
var substituent = lazy.Compile(`^-?(\d+(?:,\d+)*)-([a-z-]+?)yl`)

// FromName reads a systematic name with alkyl substituents, or a common trivial
// one such as isobutane.
func FromName(name string) (Skeleton, error) {
	rest := strings.TrimPrefix(strings.ToLower(strings.Join(strings.Fields(name), "")), "n-")
	if smiles, known := trivialNames[rest]; known {
		return FromSMILES(smiles)
	}
	branches := map[int]string{} // by locant
	for match := substituent.FindStringSubmatch(rest); match != nil; match = substituent.FindStringSubmatch(rest) {
		rest = rest[len(match[0]):]
		locants := strings.Split(match[1], ",")
		alkyl := alkylSMILES(match[2], len(locants))
		for _, locant := range locants {
			position, err := strconv.Atoi(locant)
			if alkyl == "" || err != nil {
				return Skeleton{}, fmt.Errorf("%q is %w", name, errUnknownName)
			}
			branches[position] += "(" + alkyl + ")"
		}
	}
	stem, isAlkane := strings.CutSuffix(rest, "ane")
	length := stemLength(stem)
	if !isAlkane || length == 0 {
		return Skeleton{}, fmt.Errorf("%q is %w", name, errUnknownName)
	}
	var smiles strings.Builder
	for position := 1; position <= length; position++ {
		smiles.WriteString("C" + branches[position])
		delete(branches, position)
	}
	if len(branches) > 0 {
		return Skeleton{}, fmt.Errorf("%q puts a branch outside its chain of %d carbons", name, length)
	}
	return FromSMILES(smiles.String())
}

// alkylSMILES reads "dimeth", given that it has two locants. It returns "" if
// the group is unknown or the multiplier does not match the count.
func alkylSMILES(word string, count int) string {
	if count > len(multipliers) {
		return ""
	}
	stem, matches := strings.CutPrefix(word, multipliers[count-1])
	if !matches {
		return ""
	}
	stem = strings.TrimPrefix(stem, "-")
	if smiles, known := branchedAlkyls[stem]; known {
		return smiles
	}
	return strings.Repeat("C", stemLength(stem))
}

// stemLength returns the number of carbons that a stem such as "hexadec" stands
// for, or 0.
func stemLength(stem string) int {
	first := []string{"meth", "eth", "prop", "but", "pent", "hex", "hept", "oct", "non", "dec", "undec"}
	if index := slices.Index(first, stem); index >= 0 {
		return index + 1
	}
	switch stem {
	case "eicos", "icos":
		return 20
	case "heneicos", "henicos":
		return 21
	}
	units := []string{"", "hen", "do", "tri", "tetra", "penta", "hexa", "hepta", "octa", "nona"}
	for tens, ending := range []string{"dec", "cos", "triacont", "tetracont", "pentacont", "hexacont"} {
		if prefix, found := strings.CutSuffix(stem, ending); found && slices.Contains(units, prefix) {
			return 10*(tens+1) + slices.Index(units, prefix)
		}
	}
	return 0
}

// Identify reads a compound's SMILES string or, if it has none, its name, which
// may itself be a SMILES string.
func Identify(name, smiles string) (Skeleton, error) {
	if smiles != "" {
		return FromSMILES(smiles)
	}
	skeleton, err := FromName(name)
	if errors.Is(err, errUnknownName) && !word.MatchString(name) {
		return FromSMILES(name)
	}
	return skeleton, err
}

// word matches what is meant as a name rather than as a SMILES string.
var word = lazy.Compile(`[a-z]{3}`)
