package export

import "github.com/thermofit/thermofit/internal/physics/association"

// The records of FeOs 0.9. It refuses keys that it does not know.
type (
	feosPure struct {
		Identifier  feosIdentifier `json:"identifier"`
		MolarWeight float64        `json:"molarweight,omitempty"`
		Segments    float64        `json:"m"`
		Sigma       float64        `json:"sigma"`
		Epsilon     float64        `json:"epsilon_k"`
		Dipole      float64        `json:"mu,omitempty"`
		Quadrupole  float64        `json:"q,omitempty"`
		Sites       []feosSites    `json:"association_sites,omitempty"`
	}
	feosBinary struct {
		First  feosIdentifier `json:"id1"`
		Second feosIdentifier `json:"id2"`
		K      float64        `json:"k_ij"`
		Sites  []feosSites    `json:"association_sites,omitempty"`
	}
	feosIdentifier struct {
		CAS  string `json:"cas,omitempty"`
		Name string `json:"name"`
	}
	feosSites struct {
		Donors     int `json:"na,omitempty"`
		Acceptors  int `json:"nb,omitempty"`
		Dimerising int `json:"nc,omitempty"`
		// Sites without these two bond only with those of another compound.
		Kappa   *float64 `json:"kappa_ab,omitempty"`
		Epsilon *float64 `json:"epsilon_k_ab,omitempty"`
	}
)

// feosPCSAFT writes PC-SAFT parameters as a pure file and, for a mixture, a binary
// file. FeOs has the same combining rules, so only exceptions to them are listed.
func feosPCSAFT(set *Set) ([]File, error) {
	f, err := readFluid(set, true)
	if err != nil {
		return nil, err
	}
	var pure []feosPure
	for _, one := range f.species {
		record := feosPure{
			Identifier: feosIdentifier{one.CAS, one.Name}, MolarWeight: one.gramsPerMole(),
			Segments: one.segments, Sigma: one.diameter, Epsilon: one.energy, Dipole: one.dipole, Quadrupole: one.quadrupole,
		}
		if one.sites != (association.Scheme{}) {
			sites := feosSites{
				Donors: one.sites[association.Donor], Acceptors: one.sites[association.Acceptor],
				Dimerising: one.sites[association.Dimerising],
			}
			if one.selfBonding() {
				sites.Kappa, sites.Epsilon = &one.bond.volume, &one.bond.energy
			}
			record.Sites = []feosSites{sites}
		}
		pure = append(pure, record)
	}
	pureFile, err := jsonFile(".pure", pure)
	if err != nil || len(f.pairs) == 0 {
		return []File{pureFile}, err
	}
	var binary []feosBinary
	for _, p := range f.pairs {
		record := feosBinary{First: pure[p.i].Identifier, Second: pure[p.j].Identifier, K: p.k}
		if p.explicit {
			record.Sites = []feosSites{{Kappa: &p.bond.volume, Epsilon: &p.bond.energy}}
		}
		binary = append(binary, record)
	}
	binaryFile, err := jsonFile(".binary"+f.at, binary)
	return []File{pureFile, binaryFile}, err
}
