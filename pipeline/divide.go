package pipeline

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
)

// divide returns the systems of each job: of each member of a batch, or of the whole stage.
func (p *Pipeline) divide(s *stage, model *models.Definition, origins []origin) ([][]system, error) {
	spec := s.comparison()
	data := p.dataOf(spec.Data)
	if chosen := spec.ofKinds(data); len(chosen) > 0 {
		data = chosen
	}
	if spec.Systems != nil && (spec.Components != nil || s.isBatch()) {
		return nil, spec.Systems[0].Errorf("systems makes one joint problem, so it cannot go with components or each")
	}
	systems, err := p.listedSystems(spec, model, data)
	if err != nil {
		return nil, err
	}
	if systems == nil && !s.isBatch() {
		systems, err = settleSystem(spec, data, origins)
		if err != nil {
			return nil, err
		}
	}
	if systems != nil {
		if err := s.share(data, systems); err != nil {
			return nil, err
		}
		if !s.isBatch() {
			return [][]system{systems}, nil
		}
		data = systems[0].data
	}
	members := groupBySystem(data)
	if spec.Each.Value == "file" {
		members = groupByFile(data)
	}
	groups := make([][]system, len(members))
	for i := range members {
		if systems != nil && len(members[i].components) == len(systems[0].components) {
			members[i].components = systems[0].components // in the order asked for
		}
		groups[i] = members[i : i+1]
	}
	return groups, nil
}

// listedSystems returns those that the keys components or systems name, still without data.
func (p *Pipeline) listedSystems(spec *compareSpec, model *models.Definition, data []*measurement) ([]system, error) {
	listed := spec.Systems
	if spec.Components != nil {
		listed = []systemSpec{{Components: spec.Components}}
	}
	var systems []system
	add := func(added system) bool {
		fresh := !slices.ContainsFunc(systems, func(s system) bool {
			return unordered(s.components) == unordered(added.components)
		})
		if fresh {
			systems = append(systems, added)
		}
		return fresh
	}
	for _, entry := range listed {
		if entry.All != "" {
			continue
		}
		added := system{options: entry.Options}
		var err error
		if entry.Model.Given() {
			added.model, err = p.findModel(string(entry.Model.Value))
			if err != nil {
				return nil, entry.Model.Wrap(err)
			}
		}
		added.components, err = p.componentNames(slices.Concat(entry.Names, entry.Components), cmp.Or(added.model, model))
		if err != nil {
			return nil, err
		}
		if !add(added) {
			return nil, entry.Errorf("%s is listed twice", phrase.Mixture(added.components))
		}
	}
	if slices.ContainsFunc(listed, func(entry systemSpec) bool { return entry.All != "" }) {
		for _, found := range outermost(data) {
			add(found)
		}
	}
	return systems, nil
}

// settleSystem finds the components of a stage that lists none, from its data and its origins.
func settleSystem(spec *compareSpec, data []*measurement, origins []origin) ([]system, error) {
	systems, inherited := outermost(data), inheritedComponents(origins)
	switch {
	case len(systems) == 1 && unordered(systems[0].components) != unordered(inherited):
		return systems, nil
	case slices.ContainsFunc(systems, func(s system) bool { return unordered(s.components) == unordered(inherited) }):
		return []system{{components: inherited}}, nil // in the order that names such as b_12 refer to
	}
	return nil, spec.Data[0].Errorf("the data are of %s (%s); choose one with components, "+
		"treat them one by one with each: system, or together with systems: all",
		phrase.Count(len(systems), "system"), systemNames(systems))
}

// share gives the systems their data.
func (s *stage) share(data []*measurement, systems []system) error {
	distribute(data, systems)
	for _, listed := range systems {
		if listed.data == nil {
			spec := s.comparison()
			where := spec.Data[0].Position
			if spec.Components != nil {
				where = spec.Components[0].Position
			}
			return where.Errorf("there are no data on %s; they are of %s",
				phrase.Mixture(listed.components), systemNames(groupBySystem(data)))
		}
	}
	return nil
}
