# Sadus took alpha = 0.7666 and c = 0.5 from the virial coefficients of pure chains,
# and expected that simulations of mixtures would refine them. Here they are
# refitted to the bundled simulations, which were made for thermofit.
version: 1
stages:
  - name: simulated
    load:
      files: ["bundled:simulations/*.csv"]

  - name: pure
    load:
      files: ["bundled:simulations/?-mer_*.csv", "bundled:simulations/16-mer_*.csv"]

  - name: pure-chains
    fit:
      model: stpt-d
      data: [pure]
      systems: all
      uncertainty: {Z: 1%}

  # Only alpha/c enters the equation. With both free, the report says so.
  - name: alpha-and-c
    fit:
      model: stpt-d
      data: [simulated]
      systems: all
      uncertainty: {Z: 1%}
      parameters: {alpha: {}, c: {}}

  # The default, alpha alone, reaches the same minimum and has a standard error.
  - name: by-chains
    fit:
      model: stpt-d
      data: [simulated]
      systems: all
      uncertainty: {Z: 1%}

  - name: by-segments
    fit:
      model: stpt-d
      options: {fractions: segment}
      data: [simulated]
      systems: all
      uncertainty: {Z: 1%}

  - name: before-and-after
    predict:
      model: stpt-d
      variants:
        - {label: refitted, from: [by-chains]}
        - {label: by segments, options: {fractions: segment}}
        - {label: by segments refitted, from: [by-segments]}
      measured: [simulated]
      theory: {deviations: {}}

  - name: report
    report: {title: STPT-D refitted to simulations}
