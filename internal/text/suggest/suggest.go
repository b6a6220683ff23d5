// Package suggest finds the valid name that a misspelt one was meant to be.
package suggest

import (
	"strings"
	"unicode/utf8"
)

// Nearest returns the candidate that is closest to name, whatever its case, or
// "" if none is close enough to be a slip. Of equals the longest wins, as a
// dropped letter is the commonest slip, and then the first.
func Nearest(name string, candidates []string) string {
	return nearestWithin(max(1, (utf8.RuneCountInString(name)+1)/3), name, candidates)
}

func nearestWithin(mostEdits int, name string, candidates []string) string {
	typed := []rune(strings.ToLower(name))
	best, fewest := "", mostEdits+1
	for _, candidate := range candidates {
		if surplus := utf8.RuneCountInString(candidate) - len(typed); max(surplus, -surplus) > mostEdits {
			continue
		}
		valid := []rune(strings.ToLower(candidate))
		count := edits(typed, valid)
		closer := count < fewest || (count == fewest && best != "" && len(valid) > utf8.RuneCountInString(best))
		if closer && count < max(len(typed), len(valid)) {
			best, fewest = candidate, count
		}
	}
	return best
}

// Hint returns `; did you mean "x"?` for the nearest candidate, to end a
// message with, or "" if there is none.
func Hint(name string, candidates []string) string { return question(Nearest(name, candidates)) }

// Slip is like [Hint], but allows one edit only. Among the names of compounds,
// two edits lead to another real one, as from 1-decanol to 1-octanol.
func Slip(name string, candidates []string) string {
	return question(nearestWithin(1, name, candidates))
}

func question(meant string) string {
	if meant == "" {
		return ""
	}
	return `; did you mean "` + meant + `"?`
}

// edits counts the insertions, deletions, replacements and swaps of neighbours
// that turn a into b.
func edits(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(last[j], row[j-1], last[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = last[j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
