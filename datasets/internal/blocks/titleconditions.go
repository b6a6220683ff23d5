package blocks

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// condition is a temperature or a pressure that a title states for the rows below it.
type condition struct {
	line     int
	quantity raw.Quantity
	value    float64 // NaN if the title has no unit, several values or a gauge pressure
	text     string
	unit     string // as written
	// loose marks a bare mention, as in "Run 2, 50 °C". It counts only in a table that subtitles part.
	loose bool
	// assigned marks "T = 298.15 K", and cited a mention in the title of a publication.
	assigned, cited bool
	endsList        bool // as the last of "298.15 and 308.15 K" does
}

var (
	// assigned finds "T/K = 298.15" and "P: 40 kPa": the name, a unit before the value, the value, a unit after it.
	assigned = lazy.Compile(`(?i)(?:^|[\s,;#]|[\s,;]\(|^\()(t\d?|temp\.?|temperature|p|pressure)` +
		`\s*(?:[/,]\s*([^\s=:,;]+)|[(\[]([^)\]]+)[)\]])?` +
		`\s*(?:[=:≈][\s,;]*|[,;]\s*)` + statedNumber +
		`[\s,;]*((?:deg\.? ?|° ?|mm )?[^\s,;)\d]*)`)
	// mentioned finds "at 25 °C": the words that announce it, if any, the value and its unit.
	mentioned = lazy.Compile(
		`(?i)(\b(?:at|and|isotherm(?:al)?|isobar(?:ic)?|temperature|pressure)[\s:]+|@\s*|^[#\s]*)?` +
			statedNumber + `\s*((?:deg\.? ?|° ?|mm )?[°\pL]+)`)
	// unknownValue finds "= unknown (1.0132)": the value that is to be assumed.
	unknownValue = lazy.Compile(`(?i)([=:][\s,;]*)(?:unknown|not \pL+|assumed|n/a) ?\(([^)]*\d[^)]*)\)`)
	// tolerance finds "(298.15 ± 0.01)", with or without its brackets.
	tolerance = lazy.Compile(`\(` + statedNumber + ` ?(?:±|\+/?-) ?[\d.,]+\)|` +
		statedNumber + ` ?(?:±|\+/?-) ?[\d.,]*\d`)
	// aside finds the temperatures and pressures that are not those of the measurement.
	aside = lazy.Compile(`(?i)(?:` +
		`\b(?:room|ambient|lab|laboratory|reference|boiling|melting|critical|condenser) (?:temp|point)|` +
		`\b(?:vapou?r|saturation|critical) pressure|\b[tp]\d?_?(?:b|c|sat)\b|` +
		`\buncertaint|\baccura|\bu ?\([tp]\)|±)\D*[\d.,]*`)
	// A line on the analysis of samples, or on calibration, gives other conditions than those of the table.
	analysis = lazy.Compile(`(?i)densit|densimet|refract|viscos|calibrat|analy[sz]|chromatogra|\bGC\b|titrat|` +
		`weighed|stored|dried|degassed|distilled`)
	measured = lazy.Compile(`(?i)\b[vl]le\b|equilibri|enthalp|heats? of|excess|isotherm|isobar|\(1\)|\s\+\s`)
	listEnd  = lazy.Compile(`(?i)(?:\b\d+|[\d.]\d\))\s*(?:and|to|or|-)\s*$|\b\d+,\s*$`)
	listed   = lazy.Compile(`(?i)\d\s*(?:,\s|and|to|or|-)\s*\(?\d`)
	// These stand before and after a pressure that is counted from that of the room.
	gaugeBefore = lazy.Compile(`(?i)\b(?:gauge|gage|over)[ -]?(?:pressure)?[ :=]*$`)
	gaugeAfter  = lazy.Compile(`^ ?\(?(?:(?i:gauge|gage|vacuum|vac|overpressure)\b|[gü](?:$|[),;.]))\)?`)
)

// conditionsIn is like the function, but remembers the lines that a workbook repeats.
func (r *Request) conditionsIn(line int, title string) []condition {
	found, known := r.titled[title]
	if !known {
		found = conditionsIn(title)
		if len(r.titled) < remembered {
			r.titled[title] = found
		}
	}
	found = slices.Clone(found)
	for i := range found {
		found[i].line = line
	}
	return found
}

// conditionsIn finds "T = 298.15 K", "P/kPa: 40" and "at 25 °C" in a title.
func conditionsIn(title string) []condition {
	if len(title) > 400 || !strings.ContainsAny(units.Plain(title), "0123456789") {
		return nil
	}
	if _, _, isKeyed := keyed(title); isKeyed && !strings.Contains(strings.ToLower(title), "system") {
		return nil
	}
	if analysis.MatchString(title) && !measured.MatchString(title) {
		return nil
	}
	title = aside.ReplaceAllString(tolerance.ReplaceAllString(plainNumbers(units.Plain(title)), "$1$2"), "")
	isCited := publication.MatchString(title) && isCitation(strings.TrimLeft(title, "#/! "))
	assumed := unknownValue.MatchString(title)
	title = unknownValue.ReplaceAllString(title, "$1$2")
	var found []condition
	for _, quantity := range []raw.Quantity{raw.Temperature, raw.Pressure} {
		if stated, ok := conditionIn(title, quantity); ok {
			stated.cited = isCited && !stated.assigned
			if assumed {
				stated.text += ", assumed"
			}
			found = append(found, stated)
		}
	}
	return found
}

// conditionIn prefers an assignment of the quantity to a mention of its unit.
// The value is NaN unless the title gives one and no other.
func conditionIn(title string, quantity raw.Quantity) (condition, bool) {
	assignments, mentions := assignmentsIn(title, quantity), mentionsIn(title, quantity)
	stated := assignments
	if len(stated) == 0 {
		stated = mentions
	}
	if len(stated) == 0 {
		return condition{}, false
	}
	first := stated[0]
	before, after, _ := strings.Cut(title, first.text)
	first.endsList = listEnd.MatchString(before)
	if !areOneValue(assignments) || !areOneValue(mentions) || listed.MatchString(first.text+after[:min(len(after), 8)]) {
		first.value = math.NaN()
	}
	if quantity == raw.Pressure {
		first = first.unlessGauge(before, after)
	}
	return first, true
}

func newCondition(quantity raw.Quantity, text, number, unit string) condition {
	text = strings.Replace(strings.Trim(text, " #,;("), "= ,", "= ", 1)
	return condition{quantity: quantity, value: statedValue(number, unit, quantity), text: text, unit: unit}
}

func assignmentsIn(title string, quantity raw.Quantity) (found []condition) {
	for _, parts := range assigned.FindAllStringSubmatch(title, -1) {
		if strings.EqualFold(parts[1][:1], string(quantity)) {
			c := newCondition(quantity, parts[0], parts[4], cmp.Or(parts[2]+parts[3], strings.TrimSuffix(parts[5], ".")))
			c.assigned = true
			found = append(found, c)
		}
	}
	return found
}

func mentionsIn(title string, quantity raw.Quantity) (found []condition) {
	for _, place := range mentioned.FindAllStringSubmatchIndex(title, -1) {
		number, unit := title[place[4]:place[5]], title[place[6]:place[7]]
		if _, err := units.Parse(unit, quantity.Dimension()); err != nil || (len(unit) == 1 && place[1]-place[4] <= 3) {
			continue // "2C" is a label
		}
		c := newCondition(quantity, title[place[0]:place[1]], number, unit)
		c.loose = place[2] < 0
		if partOfNumber.MatchString(title[:place[4]]) {
			c.value = math.NaN()
			c.text = title[strings.LastIndex(title[:place[4]], " ")+1 : place[1]]
		}
		found = append(found, c)
	}
	return found
}

// areOneValue is true of a single statement, and of one that is repeated in other units: "25 °C (298.15 K)".
func areOneValue(stated []condition) bool {
	for i := 1; i < len(stated); i++ {
		if stated[i].unit == stated[0].unit || !(math.Abs(stated[i].value/stated[0].value-1) < 1e-3) {
			return false
		}
	}
	return true
}

// unlessGauge takes its value from a pressure if the words around it count it from that of the room.
func (c condition) unlessGauge(before, after string) condition {
	if at := gaugeBefore.FindStringIndex(before); at != nil {
		c.value, c.text = math.NaN(), before[at[0]:]+c.text
	}
	if at := gaugeAfter.FindStringIndex(after); at != nil {
		c.value, c.text = math.NaN(), c.text+after[:at[1]]
	}
	return c
}

func statedValue(text, symbol string, quantity raw.Quantity) float64 {
	number, _ := sheet.Cell{Text: text}.Number() // the pattern admits only numbers
	unit, err := units.Parse(symbol, quantity.Dimension())
	if err != nil || number.Doubtful == ',' {
		return math.NaN()
	}
	return unit.SI(number.Value)
}

// partLoose sets apart, as hints, what citations mention and the bare mentions that cannot be subtitles:
// all if none parts the rows that begin at a line, and those above it if a plain statement is there.
func partLoose(conditions []condition, firstLine int) (firm, hints []condition) {
	parts, statedAbove := map[raw.Quantity]bool{}, map[raw.Quantity]bool{}
	for _, c := range conditions {
		if !c.cited {
			parts[c.quantity] = parts[c.quantity] || c.line > firstLine
			statedAbove[c.quantity] = statedAbove[c.quantity] || (c.line < firstLine && !c.loose)
		}
	}
	for _, c := range conditions {
		isAside := !parts[c.quantity] || (c.line < firstLine && statedAbove[c.quantity])
		if c.cited || (c.loose && isAside) {
			if c.endsList {
				c.value = math.NaN()
			}
			hints = append(hints, c)
		} else {
			firm = append(firm, c)
		}
	}
	return firm, hints
}

// shareHints gives each block the hints of a citation directly above it. A bare mention holds
// for all blocks, if the sheet has only one of its quantity.
func shareHints(hints []condition, blocks []*block) {
	var bare []condition
	for _, quantity := range []raw.Quantity{raw.Temperature, raw.Pressure} {
		isOther := func(c condition) bool { return c.cited || c.quantity != quantity }
		mentions := slices.DeleteFunc(slices.Clone(hints), isOther)
		if len(mentions) == 1 {
			bare = append(bare, mentions[0])
		}
	}
	for _, b := range blocks {
		b.hints = slices.Clip(bare)
		for ; len(hints) > 0 && hints[0].line <= b.rows[len(b.rows)-1].Line; hints = hints[1:] {
			if hints[0].cited {
				b.hints = append(b.hints, hints[0])
			}
		}
	}
}

// shareConditions gives each block the last conditions above it, and those between its rows.
func shareConditions(conditions []condition, blocks []*block) {
	var parted []raw.Quantity
	seen := map[raw.Quantity]int{}
	for _, c := range conditions {
		seen[c.quantity]++
		if seen[c.quantity] == 2 {
			parted = append(parted, c.quantity)
		}
	}
	var current []condition
	for _, b := range blocks {
		// What subtitles state ends with their section.
		current = slices.DeleteFunc(current, func(c condition) bool {
			return c.line < b.caption.topic.line && slices.Contains(parted, c.quantity)
		})
		b.conditions, b.parted = slices.Clone(current), parted
		for ; len(conditions) > 0 && conditions[0].line <= b.rows[len(b.rows)-1].Line; conditions = conditions[1:] {
			c := conditions[0]
			b.conditions = append(b.conditions, c)
			current = append(slices.DeleteFunc(current, func(other condition) bool { return other.quantity == c.quantity }), c)
		}
	}
}

// origin quotes the condition, with its line unless it is from the name of the sheet.
func (c condition) origin() string {
	if c.line == 0 {
		return raw.Quote(c.text)
	}
	return fmt.Sprintf("line %d: %s", c.line, raw.Quote(c.text))
}
