package thermofit_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers are the top-level folders. Each may import only itself and those before it.
var layers = []string{
	"internal", "models", "datasets", "phase", "fit", "reports", "analysis", "pipeline", "cmd", "tools",
}

func layerOf(path string) int {
	top, _, _ := strings.Cut(filepath.ToSlash(path), "/")
	return slices.Index(layers, top)
}

func TestImportsFollowTheLayers(t *testing.T) {
	for _, layer := range layers {
		err := filepath.WalkDir(layer, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			for _, imported := range file.Imports {
				name, own := strings.CutPrefix(strings.Trim(imported.Path.Value, `"`), "github.com/thermofit/thermofit/")
				if own && layerOf(name) > layerOf(path) {
					t.Errorf("%s imports %s, which lies above it", path, name)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheSharedInternalFolderStaysSmall(t *testing.T) {
	if entries, err := os.ReadDir("internal"); err != nil || len(entries) > 8 {
		t.Errorf("internal has %d entries (%v); move a helper under its owner", len(entries), err)
	}
}
