package blocks

import "github.com/thermofit/thermofit/internal/text/lazy"

var (
	// referenceLabel starts "Ref. 12: …", "[3] …" and "Taken from …".
	referenceLabel = lazy.Compile(`(?i)^(?:\[\d+\]\s*\pL|refs?\b|references?\b[ \d]*[:.]|literature\b|` +
		`(?:taken |cited |data |adapted )?from:|(?:taken|cited|adapted) from\b|source\b[ \d]*:)`)
	// publication finds a DOI, "49 (1989) 21-34", "1995, 40, 679" and "45, 12-19, 1953".
	publication = lazy.Compile(`(?i)\bdoi\b|\b10\.\d{4,}/|\d\)? ?\((?:18|19|20)\d\d\)[ ,:]*\d|` +
		`\b(?:18|19|20)\d\d\)?[,;.] ?(?:vol\.? ?)?\d+(?: ?\(\d+\))?[,:] ?(?:pp?\.? ?)?\d|` +
		`\pL\.?,? \d+, ?\d+(?:[-–]\d+,? \(?| \()(?:18|19|20)\d\d\b|\bthesis\b|\bdissertation\b`)
	// authors starts "Smith, J.A.", "J. A. Smith", "Smith JA," and "Smith et al.".
	authors = lazy.Compile(`^(?:(?:van|von|de|da|di|del|der) ){0,2}(?:` +
		`\p{Lu}[\pL'-]+(?: \pL+){0,2},? (?:\p{Lu}\.|\p{Lu}{1,2},|et al)|` +
		`(?:\p{Lu}\.[ -]?)+ ?\p{Lu}\p{Ll}+|` +
		`\p{Lu}\p{Ll}+ (?:and|&) \p{Lu}\p{Ll}+,? \(?(?:18|19|20)\d\d)`)
	year = lazy.Compile(`\b(?:18|19|20)\d\d\b(?:[^.]|\.\D|\.$|$)`)
)

// isCitation reports whether a line refers to a publication. The title of that may name other
// compounds, in another order, and other conditions than those of the table that cites it.
//
// A caption that numbers its compounds and only then gives its source is no citation.
func isCitation(text string) bool {
	if len(text) < 12 || len(text) > 2000 {
		return false
	}
	if referenceLabel.MatchString(text) && !assigned.MatchString(text[:min(len(text), 40)]) {
		return true
	}
	at := publication.FindStringIndex(text)
	byAuthors := authors.MatchString(text) && (at != nil || year.MatchString(text))
	// "Smith et al. (1990): ethanol + water" is a caption that starts with its source.
	if byAuthors && at == nil {
		return !sourceThenSubject.MatchString(text)
	}
	return byAuthors || (at != nil && !isCaptionBefore(text[:at[0]]))
}

var (
	sourceThenSubject = lazy.Compile(`^[^+]{0,50}\d{4}\)?(?: ?[:,–-]| for| on) [^.]*(?:\.\d[^.]*)*$`)
	numberedPair      = lazy.Compile(`\(1\).{1,60}\(2\)`)
	initials          = lazy.Compile(`\p{Ll}, \p{Lu}(?:\.|\p{Ll}+ - )| - \p{Lu}\p{Ll}+, \p{Lu}`)
)

// isCaptionBefore reports whether the text before a publication's details numbers
// the compounds, and does so before any author is named.
func isCaptionBefore(text string) bool {
	at := numberedPair.FindStringIndex(text)
	return at != nil && at[0] < 60 && !initials.MatchString(text[:at[0]])
}
