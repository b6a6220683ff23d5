# The theory of MacDowell, Vega and López-Rodríguez puts critical temperatures too
# low. Here each compound's attraction is fitted to its measured Tc, and then k_ij
# to the measured critical temperatures of the mixture.
version: 1
stages:
  - name: constants
    load:
      critical_constants: [propane, hexane]

  - name: locus
    load:
      files: ["bundled:critical/propane+hexane_critical_*.csv"]

  # One parameter meets one number, so this equals the option match_tc.
  - name: attractions
    fit:
      model: alkane
      data: [constants]
      each: system
      properties: [Tc]

  - name: mixture
    fit:
      from: [attractions]
      data: [locus]
      properties: [Tc]

  - name: lines
    predict:
      model: alkane
      variants:
        - {label: a fitted, from: [attractions]}
        - {label: a and k_ij fitted, from: [mixture]}
      measured: [locus]
      theory: {critical_lines: {}, deviations: {}}

  - name: loci
    load:
      files: ["bundled:critical/*_critical_*.csv"]

  # With no k_ij, on every bundled locus.
  - name: all-loci
    predict:
      model: alkane
      variants: [{label: matched, options: {match_tc: true}}, {model: pc-saft}]
      measured: [loci]
      theory: {deviations: {}}

  - name: report
    report: {title: The alkane theory fitted to critical points}
