# Tie lines of a ternary at four temperatures, fitted with no starting values. The report has
# the triangular diagrams, the distribution coefficients and the selectivity.
version: 1
stages:
  - name: measured
    load: {files: ["bundled:mixtures/butyric-acid+water+cyclohexane_lle_*.csv"]}

  - name: nrtl
    fit:
      data: [measured]
      model: nrtl
      # 15 K is too narrow a range to tell a from b.
      temperature_terms: fixed
      # Only water + cyclohexane is seen to split.
      liquid_split: forbidden
      parameters:
        "*.alpha_12": 0.2
        # Many sets of parameters meet tie lines about equally well. These priors choose a moderate one.
        "*.b_12": {prior: 400 ± 700}
        "*.b_21": {prior: 400 ± 700}

  - name: report
    report: {title: Extraction of butyric acid from water with cyclohexane}
