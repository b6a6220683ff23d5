package main

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func TestArchiveHoldsTheManualWithoutOutputs(t *testing.T) {
	module := fstest.MapFS{
		"LICENSE": {}, "README.md": {}, "pipeline.yaml": {}, "go.mod": {}, "docs/models.md": {Data: []byte("models")},
		"examples/a/pipeline.yaml": {}, "examples/a/out/results.json": {},
	}
	staging := t.TempDir()
	if err := copyManual(filepath.Join(staging, "release"), module); err != nil {
		t.Fatal(err)
	}
	path, err := pack(filepath.Join(t.TempDir(), "release"), "windows", os.DirFS(staging))
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	for name, want := range map[string]bool{
		"LICENSE": true, "docs/models.md": true, "examples/a/pipeline.yaml": true, "go.mod": false, "examples/a/out": false,
	} {
		if _, err := fs.Stat(archive, "release/"+name); (err == nil) != want {
			t.Errorf("%s: in the archive is %v, want %v", name, err == nil, want)
		}
	}
}
