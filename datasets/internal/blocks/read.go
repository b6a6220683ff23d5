package blocks

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
)

// read turns a block into tables. If its plain headers do not suffice, it tries
// once more with what the symbols and units among unknown words suggest.
func (b *block) read(r *Request) Outcome {
	fields, err := b.fields(r)
	if err != nil {
		return Outcome{Place: b.place(), Rows: len(b.rows), Err: err}
	}
	outcome := b.readWith(fields, r)
	if outcome.Err == nil || !guessFields(fields, r) {
		return outcome
	}
	if second := b.readWith(fields, r); second.Err == nil {
		return second
	}
	return outcome
}

// guessFields gives a meaning to unknown headers, where no other column has it. It reports whether it gave any.
func guessFields(fields []field, r *Request) bool {
	plain, guessed := slices.Clone(fields), false
	for i := range fields {
		f := &fields[i]
		isUnknown := f.Symbol == "" || (f.Compound != "" && !r.IsCompound(f.Compound) && f.Numbered)
		if f.chosen || f.header == "" || !isUnknown {
			continue
		}
		guess := heading.Guess(f.header, r.IsCompound)
		isTaken := slices.ContainsFunc(plain, func(other field) bool {
			return other.column != f.column && other.Symbol == guess.Symbol && other.Number == guess.Number
		})
		if guess.Symbol != "" && !isTaken {
			f.Heading, f.guessed, guessed = guess, true, true
		}
	}
	return guessed
}

// readWith reads the groups of a block. In a table of several systems, a bad row costs that row and
// a fault of one system that system, unless so much is lost that the cause must be in the whole table.
func (b *block) readWith(fields []field, r *Request) Outcome {
	fields = slices.Clone(fields)
	groups := b.groups(fields, r)
	if len(groups) > 1 {
		if outcome, lost, tried := b.readGroups(groups, fields, r, true); lost == 0 || (lost < tried && lost <= 1+tried/3) {
			return outcome
		}
	}
	outcome, _, _ := b.readGroups(groups, fields, r, false)
	return outcome
}

// readGroups also counts the rows that were tried, and those of them that a fault made it leave out.
func (b *block) readGroups(
	groups []*group, fields []field, r *Request, lenient bool,
) (outcome Outcome, lost, tried int) {
	outcome = Outcome{Place: b.place(), Rows: len(b.rows)}
	skipped := slices.Clone(b.skipped)
	for _, g := range groups {
		l := b.newLayout(g, fields, r)
		l.table.Lenient = lenient
		unwanted, err := l.read(len(groups))
		switch {
		case err != nil && !lenient:
			return Outcome{Place: b.place(), Rows: len(b.rows), Err: err}, 0, 0
		case err != nil:
			for _, row := range g.rows {
				skipped = append(skipped, raw.Remark{Line: row.Line, Text: cmp.Or(l.table.ReasonAt(row.Line), err.Error())})
			}
			if g.fault == nil {
				lost, tried = lost+len(g.rows), tried+len(g.rows)
			}
		case unwanted != "":
			outcome.Unwanted = append(outcome.Unwanted, Unwanted{Rows: len(g.rows), Reason: unwanted})
		default:
			lost, tried = lost+l.table.Rejected, tried+len(g.rows)
			l.deliver(&outcome)
		}
	}
	if len(outcome.Tables) > 0 {
		first := outcome.Tables[0]
		first.Skipped, first.Warnings = append(skipped, first.Skipped...), slices.Concat(b.doubts, first.Warnings)
		slices.SortStableFunc(first.Skipped, func(a, b raw.Remark) int { return a.Line - b.Line })
	} else if len(outcome.Unwanted) == 0 {
		lost, tried = len(b.rows), len(b.rows)
	}
	return outcome, lost, tried
}

func (b *block) newLayout(g *group, fields []field, r *Request) *layout {
	table := &raw.Table{Name: b.caption.name, Source: b.caption.source, Derived: b.caption.derived, Place: b.place()}
	if b.sheet.Name != "" {
		table.Suffix = "_" + b.sheet.Name
	}
	return &layout{block: b, Request: r, table: table, group: g, all: slices.Clone(fields)}
}

// read fills the table of a group, or returns why it is not asked for.
func (l *layout) read(groups int) (unwanted string, err error) {
	if l.group.fault != nil {
		return "", l.group.fault
	}
	unwanted, err = l.understand(groups)
	if err != nil || unwanted != "" {
		return unwanted, err
	}
	return "", l.readCells()
}

// deliver adds the table to the outcome: as it is, or as a table for each kind of its rows that is asked for.
func (l *layout) deliver(outcome *Outcome) {
	if !l.isDiagram(l.table.Kind) {
		outcome.Tables = append(outcome.Tables, l.table)
		return
	}
	parts := l.table.Split(l.flags)
	if len(parts) == 0 {
		outcome.Unwanted = append(outcome.Unwanted, Unwanted{len(l.group.rows), l.table.Reason(0), true})
	}
	// Any two of three phases are in equilibrium too.
	if len(parts) == 1 && parts[0].Kind == raw.VLLE && l.flags == nil && (l.Kind == raw.VLE || l.Kind == raw.LLE) {
		parts[0] = parts[0].As(l.Kind)
	}
	for _, part := range parts {
		if unwanted := l.Rejects(part.Kind, nil); unwanted != "" {
			outcome.Unwanted = append(outcome.Unwanted, Unwanted{Rows: len(part.Lines), Reason: unwanted})
		} else {
			outcome.Tables = append(outcome.Tables, part)
		}
	}
}
