// Package phrase holds the small pieces of English that messages share.
package phrase

import (
	"fmt"
	"strings"
)

// Count is "1 stage" or "3 stages".
func Count(number int, noun string) string {
	if number == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", number, noun)
}

// FirstFew joins the first items of a list, and counts the rest.
func FirstFew(items []string, separator string) string {
	const shown = 4
	if len(items) <= shown+1 {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s%sand %d more", strings.Join(items[:shown], separator), separator, len(items)-shown)
}
