package pipeline

import (
	"slices"

	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

// theorySpec holds the keys of a predict stage that draws several mixtures and
// several models on one chart.
type theorySpec struct {
	Theory   *diagramsSpec `yaml:"theory" help:"The diagrams to draw in place of phase diagrams at given T and P."`
	Mixtures []mixtureSpec `yaml:"mixtures" help:"With theory: the mixtures and pure compounds to draw together, each a list of compounds."`
	Variants []variantSpec `yaml:"variants" help:"With theory: other options, parameters or models to draw beside the stage's own."`
	Measured []text        `yaml:"measured" help:"With theory: the load stages whose measurements are drawn and compared."`
}

type mixtureSpec struct {
	strictyaml.Position
	Names []text `yaml:",list"`
	Pure  string `yaml:",scalar"`
}

func (m mixtureSpec) names() []text {
	if m.Names == nil {
		return []text{{Position: m.Position, Value: m.Pure}}
	}
	return m.Names
}

func (m mixtureSpec) spelledAs(other mixtureSpec) bool {
	return slices.Equal(strictyaml.Values(m.names()), strictyaml.Values(other.names()))
}

type variantSpec struct {
	strictyaml.Position
	Label      string                        `yaml:"label" help:"What legends and tables call it. The default is the name of its model."`
	Model      strictyaml.At[modelName]      `yaml:"model" help:"Its model. Another than the stage's takes none of the stage's options, parameters and from."`
	Options    strictyaml.Map[optionSpec]    `yaml:"options" help:"Options that override the stage's."`
	Parameters strictyaml.Map[parameterSpec] `yaml:"parameters" help:"Values that override the stage's."`
	From       []text                        `yaml:"from" help:"Stages or parameter files whose values it takes, after those of the stage's from."`
}

type diagramsSpec struct {
	strictyaml.Position
	HardSpheres     *hardSpheresSpec     `yaml:"hard_spheres" help:"Pressure, g(r), c(r) and S(k) of hard spheres, and the strength of a bond. It needs no model."`
	Compressibility *compressibilitySpec `yaml:"compressibility" help:"Z of hard chains against their density."`
	Composition     *isopycnicsSpec      `yaml:"composition" help:"Z of binaries of hard chains against x1."`
	ChainEnergy     *plainDiagramSpec    `yaml:"chain_energy" help:"The Helmholtz energy of joining spheres into chains."`
	Virial          *plainDiagramSpec    `yaml:"virial" help:"Second virial coefficients of hard chains."`
	Coexistence     *plainDiagramSpec    `yaml:"coexistence" help:"Coexisting densities of pure SAFT-HS fluids, in reduced units."`
	Homologues      *homologuesSpec      `yaml:"homologues" help:"Tc, Pc and Vc of alkanes against their number of carbons."`
	AlkaneConstants *alkaneConstantsSpec `yaml:"alkane_constants" help:"Volumes, shapes and attractions from the carbon skeletons."`
	CriticalLines   *criticalLinesSpec   `yaml:"critical_lines" help:"Critical lines of binaries in the P-T plane."`
	Partition       *plainDiagramSpec    `yaml:"partition" help:"The limiting y/x of the second compound near the critical point of the first."`
	Deviations      *plainDiagramSpec    `yaml:"deviations" help:"A table of each variant's deviations from the measurements, by mixture."`
}

// plainDiagramSpec is a diagram without settings, written as {}.
type plainDiagramSpec struct{ strictyaml.Position }

type hardSpheresSpec struct {
	strictyaml.Position
	Diameters []float64                `yaml:"diameters" help:"Of each kind of sphere, in any one unit. The default is one kind, of diameter 1."`
	X         []float64                `yaml:"x" help:"The mole fraction of each kind. The default is equal ones."`
	Packings  []strictyaml.At[float64] `yaml:"eta" help:"The packing fractions. The default is 0.2, 0.3 and 0.4."`
	Sites     *siteGeometrySpec        `yaml:"sites" help:"Square-well sites, whose bond strength is then integrated."`
}

type siteGeometrySpec struct {
	strictyaml.Position
	Offset float64 `yaml:"offset,required" help:"The distance of a site from the centre, in diameters."`
	Range  float64 `yaml:"range,required" help:"The largest distance between two bonded sites, in diameters."`
}

type compressibilitySpec struct {
	strictyaml.Position
	First strictyaml.At[float64] `yaml:"x1" help:"The mole fraction of the first chain of each binary. The default is 0.5."`
	Per   string                 `yaml:"per" choices:"chain sphere" help:"Z per chain against the packing fraction (the default), or per sphere against ρσ³."`
}

type isopycnicsSpec struct {
	strictyaml.Position
	Packings []strictyaml.At[float64] `yaml:"eta" help:"The packing fractions. The default is 0.2, 0.3 and 0.4."`
}

type homologuesSpec struct {
	strictyaml.Position
	ScaledTo text `yaml:"scaled_to" help:"Scale each curve through the measured value of this compound."`
}

type alkaneConstantsSpec struct {
	strictyaml.Position
	Temperature amount `yaml:"T" help:"The temperature, with its unit. The default is 298.15 K."`
}

type criticalLinesSpec struct {
	strictyaml.Position
	ReducedBy text `yaml:"reduced_by" help:"Divide T and P by the critical ones of this compound."`
}

// onlySpheres reports whether no diagram needs a model.
func (d *diagramsSpec) onlySpheres() bool {
	return *d == diagramsSpec{Position: d.Position, HardSpheres: d.HardSpheres}
}
