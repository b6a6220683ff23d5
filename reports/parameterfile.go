package reports

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
)

const (
	parameterFileFormat  = "thermofit-parameters"
	parameterFileVersion = 1
)

// parameterFile is all that is needed to build a stage's model again.
type parameterFile struct {
	Format       string           `json:"format"`
	Version      int              `json:"version"`
	Program      string           `json:"program,omitempty"`
	Stage        string           `json:"stage,omitempty"`
	Status       Status           `json:"status,omitempty"`
	Model        string           `json:"model"`
	Components   []Component      `json:"components"`
	Options      []Option         `json:"options,omitempty"`
	Temperatures *Interval        `json:"temperature_range,omitempty"`
	Parameters   []savedParameter `json:"parameters"`
	Covariance   *Covariance      `json:"covariance,omitempty"`
	EndPoints    []EndPoint       `json:"end_points,omitempty"`
	Formulas     []Formula        `json:"formulas,omitempty"`
}

type savedParameter struct {
	Name string `json:"name"`
	// Value is raw, to tell null (left to a combining rule) from a value left out.
	Value         json.RawMessage `json:"value"`
	Unit          string          `json:"unit,omitempty"`
	StandardError *Number         `json:"stderr,omitempty"`
	Fitted        bool            `json:"fitted"`
	Symbol        string          `json:"symbol,omitempty"`
	Compounds     []string        `json:"compounds,omitempty"`
}

func encodeParameters(stage *Stage, program string) ([]byte, error) {
	file := parameterFile{
		Format: parameterFileFormat, Version: parameterFileVersion, Program: program, Stage: stage.Name, Status: stage.Status,
		Model: stage.Model, Components: stage.Components, Options: stage.Options, Temperatures: stage.Temperatures,
		Covariance: stage.Covariance, EndPoints: stage.EndPoints, Formulas: stage.Formulas,
	}
	for _, p := range stage.Parameters {
		file.Parameters = append(file.Parameters,
			savedParameter{
				p.Name, appendNumber(nil, float64(p.Value)), p.Unit, p.StandardError, p.Fitted, p.Symbol, p.Compounds,
			})
	}
	text, err := readableJSON(file, "")
	return append(text, '\n'), err
}

// ReadParameters opens a file of the format [ParameterFile]. The stage that it
// returns has the name, status, model, components, options, temperature range,
// parameters, covariance, end points and formulas of the one exported, every
// value to its last bit.
func ReadParameters(path string) (*Stage, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return ParseParameters(path, text)
}

// ParseParameters is like [ReadParameters] for a file whose content is at hand. The path appears in messages.
func ParseParameters(path string, text []byte) (*Stage, error) {
	file, err := decodeParameters(bytes.TrimPrefix(text, []byte("\uFEFF")))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	stage := &Stage{
		Name: file.Stage, Status: file.Status, Model: file.Model,
		Components: file.Components, Options: file.Options, Temperatures: file.Temperatures,
		Covariance: file.Covariance, EndPoints: file.EndPoints, Formulas: file.Formulas,
	}
	seen := make(map[string]bool)
	for _, saved := range file.Parameters {
		p := Parameter{
			Name: saved.Name, Unit: saved.Unit, StandardError: saved.StandardError,
			Fitted: saved.Fitted, Symbol: saved.Symbol, Compounds: saved.Compounds,
		}
		if err := p.Value.UnmarshalJSON(saved.Value); err != nil {
			return nil, fmt.Errorf("%s: parameter %q needs a number as its value", path, p.Name)
		}
		if seen[p.Name] {
			return nil, fmt.Errorf("%s: parameter %q is listed twice", path, p.Name)
		}
		seen[p.Name] = true
		stage.Parameters = append(stage.Parameters, p)
	}
	return stage, nil
}

func decodeParameters(text []byte) (*parameterFile, error) {
	var head struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	err := json.Unmarshal(text, &head)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d is not valid JSON: %w", 1+bytes.Count(text[:syntax.Offset], []byte("\n")), err)
	}
	if err != nil || head.Format != parameterFileFormat {
		return nil, fmt.Errorf("not a thermofit parameter file; a report with formats: [%s] writes one", ParameterFile)
	}
	if head.Version != parameterFileVersion {
		return nil, fmt.Errorf("the file has format version %d; this thermofit reads version %d",
			head.Version, parameterFileVersion)
	}
	// A key that is not understood may be a misspelt one that matters.
	var file parameterFile
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&file); err != nil {
		return nil, err
	}
	if file.Model == "" || len(file.Components) == 0 {
		return nil, errors.New("a parameter file needs a model and its components")
	}
	return &file, nil
}
