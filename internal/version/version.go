// Package version says which version of thermofit is running.
package version

import "runtime/debug"

const module = "github.com/thermofit/thermofit"

// stamp is set by the Makefile.
var stamp string

// String returns the version that the build was given, or else that of the
// module, whether it is the program or one of its libraries.
func String() string {
	if stamp != "" {
		return stamp
	}
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, used := range append(build.Deps, &build.Main) {
			if used.Path == module && used.Version != "" && used.Version != "(devel)" {
				return used.Version
			}
		}
	}
	return "development"
}
