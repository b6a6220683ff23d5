# L. G. MacDowell, C. Vega and A. López-Rodríguez, "Critical properties of
# mixtures of alkanes from perturbation theory", J. Chem. Phys. (1999): Table I,
# computed from the carbon skeletons.
version: 1
stages:
  - name: n-alkanes
    predict:
      model: alkane
      mixtures:
        - [hexane, heptane]
        - [hexane, octane]
        - [hexane, decane]
        - [hexane, dodecane]
        - [hexane, tetradecane]
        - [hexane, hexadecane]
      theory: {alkane_constants: {T: 298.15 K}}

  - name: isomers
    predict:
      model: alkane
      mixtures:
        - ["2,2-dimethylbutane", hexane]
        - ["2,3-dimethylbutane", hexane]
        - [2-methylpentane, hexane]
        - [3-methylpentane, hexane]
        - [pentane, cyclohexane]
        - [cyclohexane, "2,2-dimethylbutane"]
        - [cyclohexane, "2,3-dimethylbutane"]
        - [cyclohexane, 3-methylpentane]
        - [cyclohexane, hexane]
      theory: {alkane_constants: {T: 298.15 K}}

  - name: report
    report: {title: Mean-field constants of alkanes}
