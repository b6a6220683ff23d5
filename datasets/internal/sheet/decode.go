package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// foreign lists formats that are not read, by their first bytes.
var foreign = []struct{ start, advice string }{
	{"%PDF-", "a PDF; copy its table into a spreadsheet or a text file"},
	{"\x1f\x8b", "compressed with gzip; unpack it"},
	{`{\rtf`, "rich text; save it as plain text"},
	{"version https://git-lfs", "a Git LFS pointer, not the data; fetch the file itself"},
}

// western is the encoding of a text that is in no other.
const western = "Windows-1252"

// Decode returns a file's text, with "\n" for every line end, and the name of its encoding.
// The given encoding, if any, is that of a file that is not UTF-8, UTF-16 or UTF-32.
func Decode(content []byte, given string) (text, name string, err error) {
	for _, format := range foreign {
		if bytes.HasPrefix(content, []byte(format.start)) {
			return "", "", errors.New("the file is " + format.advice)
		}
	}
	name, decoder := detectEncoding(content)
	if decoder != nil {
		content, err = decoder.NewDecoder().Bytes(content)
		if err != nil {
			return "", "", fmt.Errorf("the file is not valid %s: %w", name, err)
		}
	}
	if utf8.Valid(content) {
		text = string(content)
	} else {
		text, name = decodeLegacy(content, given)
	}
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x00\x1a")
	if strings.Contains(text, "\x00") {
		return "", "", errors.New("the file is not text, a workbook or ThermoML")
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, name, nil
}

func decodeLegacy(content []byte, given string) (text, name string) {
	if chosen, err := Encoding(given); err == nil {
		decoded, _ := chosen.NewDecoder().Bytes(content) // a decoder replaces what it cannot read
		return string(decoded), given
	}
	if text, name := detectRegional(content); name != "" {
		return text, name
	}
	return fromWindows(content), western
}

func detectEncoding(content []byte) (string, encoding.Encoding) {
	starts := func(mark string) bool { return bytes.HasPrefix(content, []byte(mark)) }
	// Without a byte-order mark, UTF-16 shows in the zero bytes of its ASCII characters.
	var zeros [2]int
	sample := content[:min(len(content), 1024)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros[1] > len(sample)/4 && zeros[0] < zeros[1]/4:
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros[0] > len(sample)/4 && zeros[1] < zeros[0]/4:
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return "UTF-8", nil
}

// fromWindows decodes Windows-1252, but keeps any UTF-8 that was pasted into it.
func fromWindows(content []byte) string {
	var text strings.Builder
	for len(content) > 0 {
		character, size := utf8.DecodeRune(content)
		if character == utf8.RuneError && size == 1 {
			character = charmap.Windows1252.DecodeByte(content[0])
		}
		text.WriteRune(character)
		content = content[size:]
	}
	return text.String()
}
