# R. J. Sadus, "A Simplified Thermodynamic Perturbation Theory-Dimer Equation of
# State for Mixtures of Hard-Sphere Chains", Macromolecules (1996): Table 1 and
# Figures 1 to 3. The points are simulations made for thermofit, not those that
# he used. "1-mer d0.5" is a single sphere of diameter 0.5; the default is 1.
version: 1
stages:
  - name: simulated
    load:
      files: ["bundled:simulations/*.csv"]

  - name: table-1
    predict:
      model: stpt-d
      variants:
        - {label: stpt-d by segments, options: {fractions: segment}}
        - {model: tpt-d}
        - {model: tpt-1}
      measured: [simulated] # with no mixtures listed, all those of the data
      theory: {deviations: {}}

  - name: figure-1
    predict:
      model: stpt-d
      mixtures: [[2-mer, 2-mer d0.6], [4-mer, 2-mer d0.6], [8-mer, 4-mer]]
      measured: [simulated]
      theory: {compressibility: {x1: 0.5}}

  - name: figure-2
    predict:
      model: stpt-d
      components: [8-mer, 1-mer]
      measured: [simulated]
      theory: {composition: {eta: [0.2, 0.3, 0.4]}}

  - name: figure-3
    predict:
      model: stpt-d
      mixtures:
        - [4-mer]
        - [4-mer, 8-mer]
        - [4-mer, 16-mer]
        - [4-mer, 32-mer]
        - [8-mer]
        - [8-mer, 16-mer]
        - [8-mer, 32-mer]
        - [16-mer]
        - [16-mer, 32-mer]
      theory: {virial: {}}

  - name: report
    report: {title: Sadus's mixtures of hard chains}
