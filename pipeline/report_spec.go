package pipeline

import (
	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

type reportSpec struct {
	strictyaml.Position
	Of          []text                      `yaml:"of" help:"The stages to report. The default is every fit, compare and predict."`
	Formats     []strictyaml.At[formatName] `yaml:"formats" help:"What to write. The default is xlsx and html."`
	Title       string                      `yaml:"title" help:"The heading of the workbook and the page."`
	Temperature amount                      `yaml:"temperature" help:"Where to evaluate k_ij(T) for a format that holds only a constant."`
}
