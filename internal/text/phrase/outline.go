package phrase

import "github.com/thermofit/thermofit/internal/text/lazy"

var figures = lazy.Compile(`\S*[0-9]\S*`)

// Outline is a sentence without the words that hold digits, as numbers and most names of datasets do.
// Sentences with one outline say the same kind of thing.
func Outline(sentence string) string { return figures.ReplaceAllString(sentence, "#") }
