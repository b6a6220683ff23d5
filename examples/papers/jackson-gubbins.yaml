# G. Jackson and K. E. Gubbins, "Mixtures of associating spherical and chain
# molecules": Figures 1 to 4, and the structure of a mixture of hard spheres.
version: 1
compounds: {1-mer: {}, 2-mer: {}, 4-mer: {}, 8-mer: {}}
stages:
  # An n-alkane has m = 1 + (n - 1)/3. Scaling to butane cancels sigma and epsilon_mf.
  - name: figures-1-to-3
    predict:
      model: saft-hs
      mixtures: [methane, ethane, propane, butane, pentane, hexane, heptane, octane, nonane, decane]
      parameters:
        "*.sigma": 3.8
        "*.epsilon_mf": 3000
        methane.m: 1
        ethane.m: 1.333333
        propane.m: 1.666667
        butane.m: 2
        pentane.m: 2.333333
        hexane.m: 2.666667
        heptane.m: 3
        octane.m: 3.333333
        nonane.m: 3.666667
        decane.m: 4
      theory: {homologues: {scaled_to: butane}}

  # In reduced units the curves depend on m alone.
  - name: figure-4
    predict:
      model: saft-hs
      mixtures: [1-mer, 2-mer, 4-mer, 8-mer]
      options: {sites: {1-mer: none, 2-mer: none, 4-mer: none, 8-mer: none}}
      parameters:
        "*.sigma": 3.8
        "*.epsilon_mf": 3000
        1-mer.m: 1
        2-mer.m: 2
        4-mer.m: 4
        8-mer.m: 8
      theory: {coexistence: {}}

  # g_ij(r) by Perram's method with the Verlet-Weis correction, and eq 7 integrated.
  - name: spheres
    predict:
      theory:
        hard_spheres:
          diameters: [1, 0.6]
          x: [0.5, 0.5]
          eta: [0.2, 0.4]
          sites: {offset: 0.4, range: 0.3}

  - name: report
    report: {title: Jackson and Gubbins's chain fluids}
