package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/thermofit/thermofit/pipeline"
)

// progress shows a bar on a terminal. Elsewhere it writes a line for each
// stage, and for each tenth of a long batch.
type progress struct {
	out      io.Writer
	terminal bool
	bar      *progressbar.ProgressBar
}

func newProgress(out io.Writer) *progress {
	file, isFile := out.(*os.File)
	return &progress{out: out, terminal: isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"}
}

func (p *progress) show(event pipeline.Event) {
	if p.terminal {
		p.advance(event)
		return
	}
	const longestListed = 50
	if event.Result.Parent != "" && event.Total > longestListed && event.Done%(event.Total/10) != 0 {
		return
	}
	kept := ""
	if event.Kept {
		kept = " (kept from an earlier run)"
	}
	fmt.Fprintf(p.out, "[%d/%d] %s: %s%s\n", event.Done, event.Total, event.Result.Name, event.Result.Status, kept)
}

// advance moves the bar. A terminal that cannot be drawn on is no reason to stop a run.
func (p *progress) advance(event pipeline.Event) {
	if p.bar == nil {
		p.bar = progressbar.NewOptions(event.Total,
			progressbar.OptionSetWriter(p.out), progressbar.OptionSetDescription("Running"), progressbar.OptionSetWidth(30),
			progressbar.OptionShowCount(), progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	_ = p.bar.Set(event.Done)
}

func (p *progress) close() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
