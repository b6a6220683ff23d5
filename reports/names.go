package reports

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// longestFileName, in bytes, leaves room for folders and suffixes within the
// 260 characters of a Windows path.
const longestFileName = 64

var windowsDevice = lazy.Compile(`(?i)^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)`)

// FileName turns any name into a file name that is valid on every system and
// cannot lead out of its folder. Letters, digits and "+_.," stay; any other run
// of characters becomes one hyphen. Different names can give the same result.
func FileName(name string) string {
	words := strings.FieldsFunc(name, func(letter rune) bool {
		return !unicode.IsLetter(letter) && !unicode.IsDigit(letter) && !strings.ContainsRune("+_.,", letter)
	})
	safe := strings.TrimLeft(strings.Join(words, "-"), ".-")
	safe = strings.TrimRight(strings.ToValidUTF8(safe[:min(len(safe), longestFileName)], ""), ".-")
	switch {
	case safe == "":
		return "unnamed"
	case windowsDevice.MatchString(safe):
		return "_" + safe
	}
	return safe
}

// fileNames hands out the names of one folder. They differ even where the file
// system ignores case.
type fileNames map[string]bool

func (taken fileNames) unique(name string) string {
	base := FileName(name)
	name = base
	for count := 2; taken[strings.ToLower(name)]; count++ {
		name = base + "-" + strconv.Itoa(count)
	}
	taken[strings.ToLower(name)] = true
	return name
}
