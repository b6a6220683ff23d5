package sheet

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// Encoding returns the encoding of a name such as "gbk", "shift-jis" or "windows-1251".
func Encoding(name string) (encoding.Encoding, error) {
	found, err := htmlindex.Get(strings.TrimSpace(name))
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %q; write one such as %s", name, EncodingExamples)
	}
	return found, nil
}

// EncodingExamples lists the names of common encodings.
const EncodingExamples = "gbk, big5, shift-jis, euc-kr or windows-1251"

// regional lists the encodings that nothing marks, with words of the field in their languages.
// The bytes of one are mostly valid in the others too, but there they do not spell these words.
var regional = []struct {
	name     string
	encoding encoding.Encoding
	words    string
}{
	{"GBK", simplifiedchinese.GB18030, "℃ 温度 压力 液相 气相 汽相 组成 摩尔 分数 质量 平衡 密度 乙醇 甲醇 数据 实验"},
	{"Shift-JIS", japanese.ShiftJIS, "℃ 温度 圧力 液相 気相 組成 モル 分率 質量 平衡 密度 ノール データ 実験"},
	{"Windows-1251", charmap.Windows1251, "°С кПа МПа емператур авлени жидк доля моль анные авновеси танол вода Дж рт."},
}

// detectRegional returns the decoded text and the name of its encoding, or "" if no encoding makes sense of it.
func detectRegional(content []byte) (text, name string) {
	const sampled = 1 << 16
	best := 0
	for _, candidate := range regional {
		sample, _ := candidate.encoding.NewDecoder().Bytes(content[:min(len(content), sampled)])
		// The sample may end inside a character.
		if bytes.ContainsRune(bytes.TrimSuffix(sample, []byte("\ufffd")), utf8.RuneError) {
			continue
		}
		score := 0
		for word := range strings.FieldsSeq(candidate.words) {
			score += bytes.Count(sample, []byte(word))
		}
		if score > best {
			whole, _ := candidate.encoding.NewDecoder().Bytes(content) // a decoder replaces what it cannot read
			best, text, name = score, string(whole), candidate.name
		}
	}
	return text, name
}

// MayBeMisdecoded reports whether a text that was taken for Windows-1252 has
// neighbouring characters beyond ASCII, which western languages seldom do.
func MayBeMisdecoded(text, encodingName string) bool {
	wasBeyond := false
	return encodingName == western && strings.ContainsFunc(text, func(r rune) bool {
		isPair := wasBeyond && r > unicode.MaxASCII
		wasBeyond = r > unicode.MaxASCII
		return isPair
	})
}
