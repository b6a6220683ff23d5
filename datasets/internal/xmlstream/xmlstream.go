// Package xmlstream reads XML token by token, with a limit on its nesting.
package xmlstream

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
)

// MaxDepth is the deepest nesting that is read. Workbooks and ThermoML need about ten levels.
const MaxDepth = 100

// Stream is a source of tokens. It ignores namespaces, and expands no entity
// that a document defines for itself.
type Stream struct {
	decoder *xml.Decoder
	open    []string
}

// New reads UTF-8, whatever encoding the document declares.
func New(r io.Reader) *Stream {
	decoder := xml.NewDecoder(r)
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return &Stream{decoder: decoder}
}

// Line is the line on which the last token ended.
func (s *Stream) Line() int {
	line, _ := s.decoder.InputPos()
	return line
}

// Next returns a token, whose bytes last until the next call, or io.EOF.
func (s *Stream) Next() (xml.Token, error) {
	token, err := s.decoder.RawToken()
	switch token := token.(type) {
	case xml.StartElement:
		s.open = append(s.open, token.Name.Local)
		if len(s.open) > MaxDepth {
			return nil, fmt.Errorf("the XML is nested deeper than the limit of %d levels", MaxDepth)
		}
	case xml.EndElement:
		last := len(s.open) - 1
		if last < 0 || s.open[last] != token.Name.Local {
			return nil, fmt.Errorf("the XML is damaged: </%s> closes no element", token.Name.Local)
		}
		s.open = s.open[:last]
	}
	var syntax *xml.SyntaxError
	switch {
	case errors.Is(err, io.EOF) && len(s.open) > 0:
		return nil, fmt.Errorf("the XML is cut off inside <%s>", s.open[len(s.open)-1])
	case errors.As(err, &syntax):
		return nil, errors.New("the XML is damaged or cut off: " + syntax.Msg)
	}
	return token, err
}
