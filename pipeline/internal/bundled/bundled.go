// Package bundled holds the parameter files that ship with thermofit.
package bundled

import (
	"embed"
	"fmt"
	"strings"
)

// Prefix starts the name of a file that ships with thermofit.
const Prefix = "bundled:"

// CALM names the association constants that the first fit of the default pipeline finds.
const CALM = Prefix + "parameters/calm.json"

//go:embed parameters
var files embed.FS

// Read returns the content of the file with a name such as [CALM].
func Read(name string) ([]byte, error) {
	content, err := files.ReadFile(strings.TrimPrefix(name, Prefix))
	if err != nil {
		return nil, fmt.Errorf("%s: no such parameter file ships with thermofit; there is %s", name, CALM)
	}
	return content, nil
}
