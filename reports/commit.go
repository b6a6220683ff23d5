package reports

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/thermofit/thermofit/internal/atomicfile"
)

// ResultsName is the name of the file that [Report.WriteResults] writes.
const ResultsName = "results.json"

// product is what one format writes.
type product struct {
	path  string   // its one file, or its folder
	files []output // with paths inside the folder; "" for the one file
	sweep bool     // earlier files in the folder that are not written again are removed
}

// WriteResults writes results.json into the folder dir and returns its path. Unlike
// the function [WriteResults], it keeps an edited file of that name, as [Report.Write] does.
func (r Report) WriteResults(ctx context.Context, dir string, results *Results) (string, error) {
	path := filepath.Join(dir, ResultsName)
	file := output{write: func(w io.Writer) error { return encodeResults(w, results) }}
	return path, r.commit(ctx, []product{{path: path, files: []output{file}}}, results.Provenance.Data)
}

// commit writes all the files, and only then gives them their names.
func (r Report) commit(ctx context.Context, products []product, inputs []DataFile) error {
	outputs := atomicfile.Outputs{Notify: r.Notify}
	defer outputs.Discard()
	for _, input := range inputs {
		outputs.Inputs = append(outputs.Inputs, input.Hash)
	}
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, p := range products {
		if p.sweep {
			outputs.Sweep(p.path)
		}
		for _, file := range p.files {
			folder, name := p.path, file.path
			if name == "" {
				folder, name = filepath.Dir(p.path), filepath.Base(p.path)
			}
			group.Go(func() error {
				if err := running.Err(); err != nil {
					return err
				}
				return outputs.Add(folder, name, func(w io.Writer) error { return file.write(interruptible{running, w}) })
			})
		}
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return err
	}
	return outputs.Commit()
}

// interruptible is a writer that fails once its context is cancelled.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(content []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(content)
}
