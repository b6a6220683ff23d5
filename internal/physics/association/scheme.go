// Package association is Wertheim's first-order theory of molecules that bond
// through short-ranged sites.
package association

import (
	"fmt"
	"strconv"
	"strings"
)

// Kind says which sites a site bonds with.
type Kind int

// Donors bond with acceptors; a dimerising site bonds with its own kind.
const (
	Donor Kind = iota
	Acceptor
	Dimerising
	kinds
)

func (k Kind) String() string { return [kinds]string{"donor", "acceptor", "dimerising"}[k] }

func (k Kind) partner() Kind { return [kinds]Kind{Acceptor, Donor, Dimerising}[k] }

// Scheme counts the sites of one molecule, by kind.
type Scheme [kinds]int

// The schemes that have names.
var (
	TwoSites  = Scheme{Donor: 1, Acceptor: 1}
	FourSites = Scheme{Donor: 2, Acceptor: 2}

	named = map[string]Scheme{
		"none": {}, "1": {Dimerising: 1}, "2B": TwoSites, "3B": {Donor: 1, Acceptor: 2}, "4C": FourSites,
	}
	countNames = map[string]Kind{"donors": Donor, "acceptors": Acceptor, "dimerising": Dimerising}
)

// ParseScheme reads a name, such as "2B", or counts, such as "donors=2 acceptors=1".
func ParseScheme(text string) (Scheme, error) {
	for name, scheme := range named {
		if strings.EqualFold(name, strings.TrimSpace(text)) {
			return scheme, nil
		}
	}
	const most = 50
	var scheme Scheme
	values, readable := Assignments(text)
	for name, count := range values {
		kind, known := countNames[name]
		readable = readable && known && count >= 0 && count <= most && count == float64(int(count))
		scheme[kind] = int(count)
	}
	if !readable {
		return Scheme{}, fmt.Errorf("%q is not none, 1, 2B, 3B or 4C, nor whole counts of donors, acceptors "+
			`and dimerising sites, as in "donors=2 acceptors=1"`, text)
	}
	return scheme, nil
}

// Assignments reads text such as "a=1 b=2.5". It reports false unless the text
// is one or more such assignments, each to a different name.
func Assignments(text string) (map[string]float64, bool) {
	values := map[string]float64{}
	for _, field := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		name, number, _ := strings.Cut(field, "=")
		value, err := strconv.ParseFloat(number, 64)
		if _, repeated := values[name]; repeated || err != nil {
			return nil, false
		}
		values[name] = value
	}
	return values, len(values) > 0
}

// String returns the text that ParseScheme reads.
func (s Scheme) String() string {
	for name, scheme := range named {
		if scheme == s {
			return name
		}
	}
	text := fmt.Sprintf("donors=%d acceptors=%d", s[Donor], s[Acceptor])
	if s[Dimerising] > 0 {
		text += fmt.Sprintf(" dimerising=%d", s[Dimerising])
	}
	return text
}

// BondsWith reports whether any site of one molecule bonds with a site of the other.
func (s Scheme) BondsWith(other Scheme) bool {
	for kind := range kinds {
		if s[kind] > 0 && other[kind.partner()] > 0 {
			return true
		}
	}
	return false
}
