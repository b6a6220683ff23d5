# P. K. Choudhary and S. Singh, "Thermodynamic Properties of Homogeneous
# Associating Fluids": both figures, and the hard-sphere theory behind them.
# The points are simulations made for thermofit, not Dickman and Hall's.
version: 1
stages:
  - name: simulated
    load:
      files: ["bundled:simulations/*.csv"]

  - name: figures
    predict:
      model: tpt-1
      mixtures: [2-mer, 4-mer, 8-mer, 16-mer]
      measured: [simulated]
      theory:
        compressibility: {per: sphere} # Figure 1.1
        chain_energy: {}               # Figure 1.2
        deviations: {}

  # c(r), S(k) and both pressures (eqs 1.11 to 1.21), and the strength of a bond
  # by integration (eq 1.32) beside the contact approximation (eq 1.34).
  - name: spheres
    predict:
      theory:
        hard_spheres:
          eta: [0.2, 0.3, 0.4]
          sites: {offset: 0.4, range: 0.3}

  - name: report
    report: {title: Choudhary and Singh's hard chains}
