package reports

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// concern is the findings of one severity and topic, in all stages.
type concern struct {
	severity Severity
	topic    string
	items    []remark
}

// remark is one message, with every stage that has it.
type remark struct {
	message string
	stages  []string
}

// concerns gathers the findings of the given severities, in that order.
func (d *document) concerns(severities ...Severity) []*concern {
	var all []*concern
	for _, severity := range severities {
		byTopic := make(map[string]*concern)
		for _, c := range d.chapters {
			for _, finding := range c.findings(severity) {
				key := cmp.Or(finding.Topic, phrase.Outline(finding.Message))
				if byTopic[key] == nil {
					byTopic[key] = &concern{severity: severity, topic: finding.Topic}
					all = append(all, byTopic[key])
				}
				byTopic[key].add(finding.Message, c.Name)
			}
		}
	}
	return all
}

func (c *concern) add(message, stage string) {
	at := slices.IndexFunc(c.items, func(item remark) bool { return item.message == message })
	if at < 0 {
		at, c.items = len(c.items), append(c.items, remark{message: message})
	}
	c.items[at].stages = append(c.items[at].stages, stage)
}

func (r remark) where() string { return phrase.FirstFew(r.stages, ", ") }

// failures are the stages that have no result.
func (d *document) failures() []*chapter {
	return slices.DeleteFunc(slices.Clone(d.chapters), func(c *chapter) bool { return c.Error == "" })
}

// skippedRows lists each entry once, though two stages may have loaded its file.
func (d *document) skippedRows() []SkippedRows {
	var all []SkippedRows
	seen := make(map[SkippedRows]bool)
	for i := range d.results.Stages {
		for _, skipped := range d.results.Stages[i].SkippedRows {
			if !seen[skipped] {
				seen[skipped], all = true, append(all, skipped)
			}
		}
	}
	return all
}

func (d *document) skippedCount() (rows int) {
	for _, skipped := range d.skippedRows() {
		rows += skipped.Rows
	}
	return rows
}

func (d *document) skippedTable() grid.Table {
	var rows [][]grid.Cell
	for _, skipped := range d.skippedRows() {
		line := grid.Cell{}
		if skipped.FirstLine > 0 {
			line = grid.Count(skipped.FirstLine)
		}
		rows = append(rows, []grid.Cell{grid.Text(skipped.File), grid.Count(skipped.Rows), line, grid.Text(skipped.Reason)})
	}
	headers := []string{"File", "Rows", "First line", "Reason"}
	return grid.FromRows("Rows of the data files that were skipped", headers, rows)
}
