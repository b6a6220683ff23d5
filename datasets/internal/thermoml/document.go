// Package thermoml reads the XML of NIST's ThermoML archive, and joins its blocks
// of values into tables.
package thermoml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/xmlstream"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Document is what one ThermoML file holds.
type Document struct {
	Citation string
	Tables   []*Table
	Unused   []Unused
	// Fusion lists the melting points and enthalpies of fusion that compounds were given.
	// They are used only if a table of solid solubilities has the compound.
	Fusion []Unused
}

// Compound is a substance as the file identifies it.
type Compound struct {
	raw.Compound // without a name; the molar mass is from the formula
	Names        []string
}

// Unused counts the values of a property that are in no table.
type Unused struct {
	Property   string
	Components []*Compound
	Values     int
	Reason     string
}

// node is an element. The rows of a block are kept apart, in less memory.
type node struct {
	name, text string
	line       int
	children   []*node
	rows       []row
}

// child returns the first descendant along a path, or nil. n may be nil.
func (n *node) child(path ...string) *node {
	for _, name := range path {
		matches := n.all(name)
		if len(matches) == 0 {
			return nil
		}
		n = matches[0]
	}
	return n
}

// all returns the children of a name, or every child for "*".
func (n *node) all(name string) []*node {
	var matches []*node
	for i := 0; n != nil && i < len(n.children); i++ {
		if n.children[i].name == name || name == "*" {
			matches = append(matches, n.children[i])
		}
	}
	return matches
}

// get returns the text at the end of a path, or "".
func (n *node) get(path ...string) string {
	if end := n.child(path...); end != nil {
		return end.text
	}
	return ""
}

// Read parses a document. Its errors are of type [*raw.Fault].
func Read(text string) (*Document, error) {
	stream := xmlstream.New(strings.NewReader(text))
	root, err := readTree(stream)
	if err != nil {
		return nil, raw.FaultAt(stream.Line(), "%v", err)
	}
	d := &Document{Citation: citation(root.child("Citation"))}
	compounds := map[string]*Compound{}
	for _, n := range root.all("Compound") {
		compound := readCompound(n)
		for _, key := range compoundKeys(n) {
			compounds[key] = compound
		}
	}
	var pools pools
	for i, n := range root.all("PureOrMixtureData") {
		b, err := readBlock(n, i+1, compounds)
		if err != nil {
			return nil, err
		}
		b.sortInto(&pools, d)
	}
	for _, n := range root.all("ReactionData") {
		for _, p := range readProperties(n, nil) {
			reason := fmt.Sprintf("reactions are not fitted, and their values (%d) not counted", p.count)
			d.Unused = append(d.Unused, Unused{Property: p.name, Reason: reason})
		}
	}
	d.Tables = pools.tables()
	return d, nil
}

// mostElements bounds the memory of the elements that are not rows of values.
const mostElements = 2_000_000

func readTree(stream *xmlstream.Stream) (*node, error) {
	open, elements := []*node{{}}, 0
	var text []byte
	var before []int // the count of elements at the start of each open one
	for {
		token, err := stream.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) == 1 && (token.Name.Local != "DataReport" || len(open[0].children) > 0) {
				return nil, fmt.Errorf("the file is not one ThermoML document: it has <%s> at the top, "+
					"not one <DataReport>", token.Name.Local)
			}
			open = append(open, &node{name: token.Name.Local, line: stream.Line()})
			before, text = append(before, elements), text[:0]
			elements++
			if elements > mostElements {
				return nil, fmt.Errorf("the XML has more than the limit of %d elements besides its values", mostElements)
			}
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			n, parent := open[len(open)-1], open[len(open)-2]
			if n.name == "NumValues" {
				parent.rows, elements = append(parent.rows, readRow(n)), before[len(before)-1]
			} else {
				n.text, parent.children = strings.Join(strings.Fields(string(text)), " "), append(parent.children, n)
			}
			open, before, text = open[:len(open)-1], before[:len(before)-1], text[:0]
		}
	}
	if len(open[0].children) == 0 {
		return nil, errors.New("the file is not ThermoML: it has no <DataReport>")
	}
	return open[0].children[0], nil
}

var givenNames = lazy.Compile(`\s*\[.*\]`)

func citation(n *node) string {
	var authors, parts []string
	for _, author := range n.all("sAuthor") {
		authors = append(authors, givenNames.ReplaceAllString(author.text, ""))
	}
	doi := n.get("sDOI")
	if doi != "" {
		doi = "doi:" + doi
	}
	for _, part := range []string{
		strings.Join(authors, "; "), n.get("sTitle"), strings.TrimSpace(n.get("sPubName") + " " + n.get("yrPubYr")),
		n.get("sVol"), n.get("sPage"), doi,
	} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, ", ")
}

func readCompound(n *node) *Compound {
	formula := n.get("sFormulaMolec")
	compound := &Compound{Compound: raw.Compound{
		InChIKey: n.get("sStandardInChIKey"), SMILES: n.get("sSmiles"), Formula: formula, MolarMass: molarMass(formula),
	}}
	if digits := n.get("RegNum", "nCASRNum"); len(digits) > 4 {
		last := len(digits) - 1
		compound.CAS = digits[:last-2] + "-" + digits[last-2:last] + "-" + digits[last:]
	}
	for _, tag := range []string{"sCommonName", "sIUPACName", "sCASName"} {
		for _, name := range n.all(tag) {
			if name.text != "" {
				compound.Names = append(compound.Names, name.text)
			}
		}
	}
	if len(compound.Names) == 0 {
		compound.Names = []string{cmp.Or(compound.CAS, compound.InChIKey, fmt.Sprintf("the compound of line %d", n.line))}
	}
	return compound
}

// compoundKeys lists the ways in which an element identifies a compound.
func compoundKeys(n *node) []string {
	var keys []string
	for _, path := range [][]string{{"nCompIndex"}, {"RegNum", "nOrgNum"}, {"RegNum", "nCASRNum"}} {
		if number := n.get(path...); number != "" {
			keys = append(keys, path[len(path)-1]+number)
		}
	}
	return keys
}
