package strictyaml

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"gopkg.in/yaml.v3"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// The limits on a file, set far above any real pipeline.
const (
	MaxBytes  = 1 << 20 // of text
	maxDepth  = 32      // of nesting, aliases followed
	maxValues = 200_000 // aliases expanded
)

// Text returns the content of a file as UTF-8 with plain line ends and spaces.
// It takes UTF-8 and UTF-16, and reads anything else as Windows-1252.
func Text(content []byte) string {
	order, wide := unicode.LittleEndian, false
	switch {
	case bytes.HasPrefix(content, []byte{0xFF, 0xFE}), bytes.IndexByte(content, 0) == 1:
		wide = true
	case bytes.HasPrefix(content, []byte{0xFE, 0xFF}), bytes.IndexByte(content, 0) == 0:
		order, wide = unicode.BigEndian, true
	}
	// Both decoders replace what they cannot read, and return no error.
	if wide {
		content, _ = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(content)
	} else if !utf8.Valid(content) {
		content, _ = charmap.Windows1252.NewDecoder().Bytes(content)
	}
	return plainText.Replace(string(content))
}

var plainText = strings.NewReplacer(
	"\r\n", "\n", "\r", "\n", // line ends
	"\u00A0", " ", "\u202F", " ", // spaces that do not break
	"\uFEFF", "", "\u200B", "", "\x1A", "", // marks that do not show
)

// locants matches the commas of 2,2-dimethylbutane and N,N-dimethylformamide,
// at which YAML would split a name that stands within [] or {}.
var locants = lazy.Compile(`(^|[^\pL\pN.])((\d{1,2}|[NOS])['′]*,)+(\d{1,2}|[NOS])['′]*-[\pL(]`)

// hiddenComma is a private-use character that stands for such a comma while
// the text is parsed.
const hiddenComma = "\uE000"

func hideCommas(text string) string {
	return locants.ReplaceAllStringFunc(text, func(name string) string {
		return name[:1] + strings.ReplaceAll(name[1:], ",", hiddenComma)
	})
}

// SplitNames parts a list at its commas, but not at those of 2,2-dimethylbutane.
func SplitNames(list string) []string {
	var names []string
	for name := range strings.SplitSeq(hideCommas(list), ",") {
		name = strings.TrimSpace(name)
		if name != "" {
			names = append(names, strings.ReplaceAll(name, hiddenComma, ","))
		}
	}
	return names
}

// parse returns the root of the file's only document.
func parse(file, text string) (*yaml.Node, error) {
	documents := yaml.NewDecoder(strings.NewReader(hideCommas(text)))
	var root *yaml.Node
	for {
		var document yaml.Node
		switch err := documents.Decode(&document); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, Position{File: file, Line: 1}.Errorf("the file is empty")
		case errors.Is(err, io.EOF):
			restoreCommas(root)
			return root, nil
		case err != nil:
			return nil, syntaxError(file, text, err)
		case isNull(document.Content[0]):
		case root != nil:
			return nil, Position{File: file, Line: document.Line}.Errorf("a second YAML document starts here; " +
				"remove the --- or move the rest to a file of its own")
		default:
			root = document.Content[0]
		}
	}
}

func restoreCommas(node *yaml.Node) {
	node.Value = strings.ReplaceAll(node.Value, hiddenComma, ",")
	for _, child := range node.Content {
		restoreCommas(child)
	}
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.ShortTag() == "!!null" }

var parserMessage = lazy.Compile(`(?s)^yaml: (?:line (\d+): )?(.*)$`)

// slips are the usual reasons for a syntax error, which the parser itself
// reports obscurely or at another line.
var slips = []struct {
	pattern *lazy.Regexp
	advice  string
}{
	{lazy.Compile(`^ *\t\s*[^\s#]|^\s*-\t`), "this line is indented with a tab; YAML needs spaces"},
	{lazy.Compile(`^\s+\*[^\s:]*\.|^[^#"']*[\[{,] *\*[^\s,\]}]*[./]|^[^#"']*[:-] +\*[^\s,\]}]*[./]`),
		`a name that starts with * needs quotes, as in "*.dH"`},
	{lazy.Compile(`^[^#]*"[A-Za-z.]*:?\\`),
		`within double quotes a backslash is an escape; write the path with / or in single quotes`},
	{lazy.Compile(`^[^#"']*[\[{][^"'#]*[^\s\[{,:] ?\[`), "a value that holds [ needs quotes within [] or {}"},
	{lazy.Compile("^\\s*```"), "this line is Markdown, pasted along with the YAML; remove it"},
	{lazy.Compile(`^\s*[–—•] `), "a list item must start with a plain hyphen"},
	{lazy.Compile(`[\x00-\x08\x0B\x0C\x0E-\x1F]`), "this is not a text file: it holds control characters"},
}

func syntaxError(file, text string, err error) error {
	line, message := 1, err.Error()
	if parts := parserMessage.FindStringSubmatch(message); parts != nil {
		reported, _ := strconv.Atoi(parts[1])
		line, message = max(reported, 1), parts[2]
	}
	lines := strings.Split(text, "\n")
	for i := line - 1; i < len(lines); i++ {
		for _, slip := range slips {
			if slip.pattern.MatchString(lines[i]) {
				return Position{File: file, Line: i + 1}.Errorf("%s", slip.advice)
			}
		}
	}
	return Position{File: file, Line: line}.Errorf("this is not valid YAML (%s); "+
		"check the indentation, brackets and quotes from this line on", message)
}
