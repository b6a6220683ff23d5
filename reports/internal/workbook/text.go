package workbook

import (
	"math"
	"strings"
	"unicode"
)

// letterWidth is about that of a letter of Arial, in digits.
func letterWidth(letter rune) float64 {
	switch {
	case strings.ContainsRune("mwMW%", letter) || letter >= 0x2E80: // the latter are Chinese, Japanese and Korean
		return 1.7
	case strings.ContainsRune("iljtfrI.,:;()[]/!'- \u00a0", letter):
		return 0.55
	case unicode.IsUpper(letter):
		return 1.3
	}
	return 1.04 // LibreOffice sets text a little wider than it counts columns
}

// textWidth is that of the longest line.
func textWidth(text string) (longest float64) {
	width := 0.0
	for _, letter := range text {
		width += letterWidth(letter)
		if letter == '\n' {
			width = 0
		}
		longest = max(longest, width)
	}
	return longest
}

// wrappedLines counts the lines that text takes in a cell of the given width.
// They break after a space or a hyphen, or anywhere in a word that is too long.
func wrappedLines(text string, width float64) (lines float64) {
	room := max(1, width-textPadding)
	for line := range strings.SplitSeq(text, "\n") {
		lines++
		used := 0.0
		for word := range strings.SplitAfterSeq(strings.ReplaceAll(line, "-", "- "), " ") {
			needed := textWidth(strings.TrimSuffix(word, " "))
			if used > 0 && used+needed > room {
				lines, used = lines+1, 0
			}
			overflow := max(0, math.Ceil(needed/room-1e-9)-1)
			lines, used = lines+overflow, used+needed-overflow*room
			if !strings.HasSuffix(word, "- ") {
				used += letterWidth(' ')
			}
		}
	}
	return lines
}

// twoLines breaks a header at the space that leaves it narrowest, as a spreadsheet does when it wraps it.
func twoLines(header string) string {
	best := header
	for i, letter := range header {
		if letter != ' ' {
			continue
		}
		if broken := header[:i] + "\n" + header[i+1:]; textWidth(broken) < textWidth(best) {
			best = broken
		}
	}
	return best
}
