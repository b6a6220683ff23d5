# Both branches of a liquidus. The model finds which solid forms from each liquid, and the eutectic.
version: 1
stages:
  - name: measured
    load: {files: ["bundled:mixtures/phenanthrene+*_sle_*.csv"]}

  - name: nrtl
    fit:
      data: [measured]
      model: nrtl
      temperature_terms: fixed
      parameters:
        alpha_12: 0.3
        # The liquid is nearly ideal, so the data determine only the sum of these two.
        b_12: {prior: 0 ± 500}
        b_21: {prior: 0 ± 500}
        # The melting points keep their bundled values. The enthalpies of fusion start from theirs.
        "*.enthalpy_of_fusion": {}

  - name: report
    report: {title: "The eutectic of phenanthrene and 1,4-dichlorobenzene"}
