package datasets

import (
	"sync"

	"github.com/thermofit/thermofit/internal/text/embedded"
)

// listing is a compound in a table: one that was set, or a bundled one that may not have been read yet.
type listing struct {
	set *Compound // nil for a bundled one

	row  embedded.Row
	once sync.Once
	read *Compound
}

// spellings lists the compound's name and synonyms, without reading its constants.
func (l *listing) spellings() []string {
	if l.set != nil {
		return append([]string{l.set.Name}, l.set.Synonyms...)
	}
	return append([]string{l.row.Text("name")}, synonymsOf(l.row)...)
}

// compound is shared by all copies of the table, and must not be changed.
func (l *listing) compound() *Compound {
	if l.set != nil {
		return l.set
	}
	l.once.Do(func() { l.read = readBundledCompound(l.row) })
	return l.read
}
