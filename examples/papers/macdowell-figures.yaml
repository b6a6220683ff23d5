# L. G. MacDowell, C. Vega and A. López-Rodríguez, "Critical properties of
# mixtures of alkanes from perturbation theory", J. Chem. Phys. (1999): Figures
# 1 to 5 and 8. Nothing is fitted. Measured loci are bundled for two of the mixtures.
version: 1
stages:
  - name: loci
    load:
      files: ["bundled:critical/propane+hexane_critical_*.csv", "bundled:critical/ethane+heptane_critical_*.csv"]

  - name: figure-1
    predict:
      model: alkane
      mixtures: [[propane, butane], [propane, pentane], [propane, hexane], [propane, octane]]
      measured: [loci]
      theory: {critical_lines: {reduced_by: propane}}

  - name: figure-2
    predict:
      model: alkane
      mixtures: [[ethane, heptane], [propane, heptane], [butane, heptane], [hexane, heptane]]
      measured: [loci]
      theory: {critical_lines: {reduced_by: heptane}}

  - name: figure-3
    predict:
      model: alkane
      mixtures:
        - [propane, hexane]
        - [propane, 3-methylpentane]
        - [propane, "2,3-dimethylbutane"]
        - [propane, 2-methylpentane]
        - [propane, "2,2-dimethylbutane"]
      measured: [loci]
      theory: {critical_lines: {reduced_by: propane}}

  - name: figure-4
    predict:
      model: alkane
      mixtures:
        - ["2,2-dimethylbutane", "2,2-dimethylpentane"]
        - ["2,2-dimethylbutane", "2,2-dimethylheptane"]
        - [2-methylpentane, 2-methylhexane]
        - [2-methylpentane, 2-methyloctane]
      theory: {critical_lines: {reduced_by: "2,2-dimethylbutane"}}

  # The paper's top panel is the theory, and its bottom one has each a matched to Tc.
  - name: figure-5
    predict:
      model: alkane
      mixtures: [[hexane, heptane], [hexane, octane], [hexane, decane], [hexane, tetradecane]]
      variants: [{label: matched, options: {match_tc: true}}]
      theory: {critical_lines: {reduced_by: hexane}}

  - name: figure-8
    predict:
      model: alkane
      options: {match_tc: true}
      mixtures: [[hexane, decane], [hexane, dodecane], [hexane, tetradecane]]
      theory: {partition: {}}

  - name: report
    report: {title: Critical lines of alkane mixtures}
