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
	{"\xd0\xcf\x11\xe0", "an old .xls workbook or one with a password; save it as .xlsx without a password"},
	{"%PDF-", "a PDF; copy its table into a spreadsheet or a text file"},
	{"\x1f\x8b", "compressed with gzip; unpack it"},
	{`{\rtf`, "rich text; save it as plain text"},
	{"version https://git-lfs", "a Git LFS pointer, not the data; fetch the file itself"},
}

// Decode returns a file's text, with "\n" for every line end, and the name of
// its encoding. What is neither UTF-8, UTF-16 nor UTF-32 is taken as Windows-1252.
func Decode(content []byte) (text, name string, err error) {
	for _, format := range foreign {
		if bytes.HasPrefix(content, []byte(format.start)) {
			return "", "", errors.New("the file is " + format.advice)
		}
	}
	name, decoder := detectEncoding(content)
	if decoder != nil {
		if content, err = decoder.NewDecoder().Bytes(content); err != nil {
			return "", "", fmt.Errorf("the file is not valid %s: %w", name, err)
		}
	}
	if text = string(content); !utf8.Valid(content) {
		text, name = fromWindows(content), "Windows-1252"
	}
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x00\x1a")
	if strings.Contains(text, "\x00") {
		return "", "", errors.New("the file is not text, an xlsx workbook or ThermoML")
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, name, nil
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
