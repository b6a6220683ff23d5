package models

import (
	"fmt"
	"slices"
	"strings"
)

// Option is one choice about a model's form, as the user wrote it.
type Option struct {
	Name     string
	Compound string // for an option that is given by compound
	Value    string
}

// Options is a list of choices. Later ones override earlier ones.
type Options []Option

// Get returns the value of an option, or "" if it is not given.
func (o Options) Get(name string) string { return o.For(name, "") }

// For returns the value of an option for one compound, or "" if it is not given.
func (o Options) For(name, compound string) string {
	for _, option := range slices.Backward(o) {
		if option.Name == name && option.Compound == compound {
			return option.Value
		}
	}
	return ""
}

// With returns a copy in which the option has the given value.
func (o Options) With(option Option) Options {
	others := slices.DeleteFunc(slices.Clone(o), func(other Option) bool {
		return other.Name == option.Name && other.Compound == option.Compound
	})
	return append(others, option)
}

// OptionDefinition describes an option that a model takes.
type OptionDefinition struct {
	Name          string
	Description   string
	Default       string   // empty if the model works it out
	Choices       []string // every valid value; nil if the model checks the value
	ByCompound    bool     // it is given for each compound
	NamesCompound bool     // its value can be the name of a compound
}

// OptionError says what is wrong with one option.
type OptionError struct {
	Option  Option
	Problem string
}

func (e *OptionError) Error() string { return fmt.Sprintf("option %s: %s", e.Option.Name, e.Problem) }

// Standard is an equation that other programs have too. Exports go by it.
type Standard string

// The standard equations.
const (
	StandardNRTL         Standard = "NRTL"
	StandardWilson       Standard = "Wilson"
	StandardUNIQUAC      Standard = "UNIQUAC"
	StandardPCSAFT       Standard = "PC-SAFT"
	StandardPengRobinson Standard = "Peng–Robinson"
	StandardSRK          Standard = "SRK"
)

// Fallbacks says what a model does for a compound that lacks a constant.
type Fallbacks struct {
	Size       bool // it takes r = 1
	Sites      bool // without a SMILES, it gives no association sites
	Parameters bool // without a published set, it guesses the pure parameters as starts
}

// Definition is a kind of model, before its components are known.
type Definition struct {
	Name    string
	Summary string // one line
	Source  string // where the model was published
	// Equation is the model's function for a reader, one equation or remark a line.
	// Subscripts and superscripts are marked as in x_i, τ_{ij} and G^E.
	Equation []string
	// Extends is the model, if any, whose parameters mean the same in this one.
	Extends *Definition
	// Standard is the equation of other programs that this model is, with the same
	// parameters. It is empty if there is none.
	Standard Standard
	// AlwaysMiscible marks a model that cannot split into two liquids.
	AlwaysMiscible bool
	// HardBodies marks an equation of state whose molecules only repel, so that it never condenses.
	HardBodies bool
	// Ordered marks a model whose parameters hold only for the components in one order.
	Ordered bool
	// Fallbacks are the constants that the model can do without. A pipeline that does not ask for all
	// bundled constants keeps to them, so that it poses the same problem whatever is bundled later.
	Fallbacks Fallbacks

	Options []OptionDefinition
	// Example is a mixture for which to show the defaults.
	Example []string
	// Build makes the model from options that New has checked and completed.
	Build func(components []Component, options Options) (Model, error)
	// Alternatives, if not nil, resolves an option such as "auto" into the
	// definite options that a fit should try.
	Alternatives func(components []Component, options Options) []Options
}

// New builds the model. Where the options leave a choice to a fit, it returns
// an error that names the choice; [Definition.Variants] builds them all.
func (d *Definition) New(components []Component, options Options) (Model, error) {
	options, err := d.complete(components, options)
	if err != nil {
		return nil, err
	}
	return d.build(components, options)
}

// build completes what a model may leave out of its specification.
func (d *Definition) build(components []Component, options Options) (Model, error) {
	model, err := d.Build(components, options)
	if err != nil {
		return nil, err
	}
	specification := model.Specified()
	if specification.Name == "" {
		specification.Name = d.Name
	}
	if specification.Form == "" {
		specification.Form = formOf(model)
	}
	return model, nil
}

// SharesParameters reports whether parameters of equal names mean the same in both models.
func (d *Definition) SharesParameters(other *Definition) bool { return d.base() == other.base() }

func (d *Definition) base() *Definition {
	if d.Extends != nil {
		return d.Extends.base()
	}
	return d
}

// Variants builds every form of the model that the options allow, at least one.
func (d *Definition) Variants(components []Component, options Options) ([]Model, error) {
	options, err := d.complete(components, options)
	if err != nil {
		return nil, err
	}
	alternatives := []Options{options}
	if d.Alternatives != nil {
		alternatives = d.Alternatives(components, options)
	}
	variants := make([]Model, len(alternatives))
	for i, alternative := range alternatives {
		variants[i], err = d.build(components, alternative)
		if err != nil {
			return nil, err
		}
	}
	return variants, nil
}

// complete checks the options and adds the defaults of those not given.
func (d *Definition) complete(components []Component, options Options) (Options, error) {
	if len(components) == 0 {
		return nil, fmt.Errorf("model %s needs at least one component", d.Name)
	}
	for _, option := range options {
		if problem := d.problemWith(option, components); problem != "" {
			return nil, &OptionError{option, problem}
		}
	}
	for _, known := range d.Options {
		if known.Default != "" && !known.ByCompound && options.Get(known.Name) == "" {
			options = options.With(Option{Name: known.Name, Value: known.Default})
		}
	}
	return options, nil
}

func (d *Definition) problemWith(option Option, components []Component) string {
	index := slices.IndexFunc(d.Options, func(known OptionDefinition) bool { return known.Name == option.Name })
	if index < 0 {
		return fmt.Sprintf("model %s has no such option; `fit models %s` lists them", d.Name, d.Name)
	}
	known := d.Options[index]
	isComponent := slices.ContainsFunc(components, func(c Component) bool { return c.Name == option.Compound })
	switch {
	case known.ByCompound && option.Compound == "":
		return fmt.Sprintf("give it by compound, as in {%s: %s}", components[0].Name, option.Value)
	case known.ByCompound && !isComponent:
		return fmt.Sprintf("%s is not a component", option.Compound)
	case !known.ByCompound && option.Compound != "":
		return "it takes one value, not one for each compound"
	case known.Choices != nil && !slices.Contains(known.Choices, option.Value):
		return fmt.Sprintf("%q is not one of %s", option.Value, strings.Join(known.Choices, ", "))
	}
	return ""
}
