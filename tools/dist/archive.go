package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/thermofit/thermofit/internal/atomicfile"
)

// manual is what an archive holds beside the command.
var manual = []string{"LICENSE", "README.md", "pipeline.yaml", "docs", "examples"}

// copyManual copies the manual into folder, without the outputs of examples that have been run.
func copyManual(folder string, module fs.FS) error {
	for _, root := range manual {
		err := fs.WalkDir(module, root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case entry.IsDir() && entry.Name() == "out":
				return fs.SkipDir
			case entry.IsDir():
				return nil
			}
			content, err := fs.ReadFile(module, path)
			if err != nil {
				return err
			}
			target := filepath.Join(folder, path)
			return errors.Join(os.MkdirAll(filepath.Dir(target), 0o755), os.WriteFile(target, content, 0o644))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// pack writes files in the form that users of the system expect, and returns
// the archive's path: stem and an extension.
func pack(stem, system string, files fs.FS) (string, error) {
	if system == "windows" {
		return stem + ".zip", atomicfile.Write(stem+".zip", func(w io.Writer) error {
			archive := zip.NewWriter(w)
			return errors.Join(archive.AddFS(files), archive.Close())
		})
	}
	return stem + ".tar.gz", atomicfile.Write(stem+".tar.gz", func(w io.Writer) error {
		compressed := gzip.NewWriter(w)
		archive := tar.NewWriter(compressed)
		return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
	})
}
