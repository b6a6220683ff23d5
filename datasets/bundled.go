package datasets

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
)

//go:embed bundled
var bundledFiles embed.FS

// bundledPrefix starts the name of a file that ships with thermofit.
const bundledPrefix = "bundled:"

// Bundled lists the files of measurements that ship with thermofit, by the
// names under which [Read] finds them.
func Bundled() []string { return matchBundled("*/*") }

func matchBundled(pattern string) []string {
	names, _ := fs.Glob(bundledFiles, "bundled/"+pattern) // a malformed pattern matches nothing
	names = slices.DeleteFunc(names, func(name string) bool { return strings.Count(name, "/") != 2 })
	for i, name := range names {
		names[i] = bundledPrefix + strings.TrimPrefix(name, "bundled/")
	}
	return names
}
