package datasets

import (
	"path/filepath"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/blocks"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

var companionTitle = lazy.Compile(`(?m)^Title:(.*) : (.+? \+ .+?)(?: at .*)?$`)

const companionEnding = "_info.txt"

// isCompanion recognises a file that describes a table, and that a pattern such as 263* names along with it.
func isCompanion(file, text string) bool {
	return strings.HasSuffix(file, companionEnding) && companionTitle.MatchString(text)
}

// prefaceOf returns what is known of a text file from outside it. A table N.csv of
// the Korean Data Bank has its compounds in the title of N_info.txt, beside it.
func (r *request) prefaceOf(file string) blocks.Preface {
	preface := blocks.Preface{FileName: filepath.Base(file)}
	companion := strings.TrimSuffix(file, filepath.Ext(file)) + companionEnding
	content, err := readLimited(locate(companion, r.Directory))
	if err != nil {
		return preface
	}
	text, _, _ := sheet.Decode(content, r.Encoding) // a file that is not text has no title
	title := companionTitle.FindStringSubmatch(text)
	if title == nil {
		return preface
	}
	preface.NamedBy = filepath.Base(companion)
	preface.Notes = []string{strings.TrimSpace(strings.TrimPrefix(title[0], "Title:"))}
	if strings.Contains(title[1], "P-T-") {
		preface.Kind = raw.VLE
	}
	for name := range strings.SplitSeq(strings.ToLower(title[2]), " + ") {
		preface.Components = append(preface.Components, r.Compounds.Canonical(name))
	}
	return preface
}
