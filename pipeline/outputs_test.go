package pipeline_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/pipeline"
)

func TestAnInputAtAnOutputsPathIsRefusedAtOnce(t *testing.T) {
	for _, c := range []struct{ pipeline, data, linkTo string }{
		{"pipeline.yaml", "out/results.json", ""},
		{"pipeline.yaml", "out/report.html", ""},
		{"pipeline.yaml", "out/report-csv/own/table.csv", ""},
		{"pipeline.yaml", "link.csv", "out/report-csv/parameters.csv"},
		{"out/results.json", "data.csv", ""},
	} {
		f := newFolder(t)
		data := filepath.Join(f.path, c.data)
		if c.linkTo == "" {
			f.write(c.data, margules("A, B", 1))
		} else {
			f.write(c.linkTo, margules("A, B", 1))
			if err := os.Symlink(filepath.Join(f.path, c.linkTo), data); err != nil {
				t.Skip(err)
			}
		}
		f.write(c.pipeline, `version: 1
stages:
  - {name: data, load: {files: ['`+data+`']}}
  - {name: own, fit: {data: data, `+asMargules+`}}
  - {name: report, report: {formats: [html, csv]}}`)
		opened, err := pipeline.Open(t.Context(), filepath.Join(f.path, c.pipeline))
		if err != nil {
			t.Fatal(err)
		}
		_, err = opened.Run(t.Context(), pipeline.RunOptions{
			Out:      filepath.Join(f.path, "out"),
			Progress: func(event pipeline.Event) { t.Errorf("%v: stage %s ran", c, event.Result.Name) },
		})
		if err == nil || !strings.Contains(err.Error(), "overwrite") {
			t.Errorf("%v: got %v", c, err)
		}
	}
}
