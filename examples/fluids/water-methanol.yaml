# SAFT-HS from pure compounds to their mixture: each compound is fitted to its own
# saturation curve, and then k_ij to the vapour–liquid equilibria.
version: 1
stages:
  - name: pure
    load:
      files: [bundled:pure/water_*, bundled:pure/methanol_*]
      where: {Tr: [0.5, 0.9]}

  - name: water
    fit:
      data: [pure]
      model: saft-hs
      components: [water]
      properties: [P, rho_liq]
      parameters: {water.m: 1}

  - name: methanol
    fit:
      data: [pure]
      model: saft-hs
      components: [methanol]
      properties: [P, rho_liq]
      parameters: {methanol.m: 1}

  - name: vle
    load: {files: [bundled:mixtures/methanol+water_vle_*]}

  - name: mixture
    fit: {data: [vle], components: [methanol, water], from: [water, methanol]}

  # The energy of a bond between the two follows a combining rule unless it is freed.
  - name: with-cross-bond
    fit:
      data: [vle]
      components: [methanol, water]
      from: [water, methanol]
      parameters: {epsilon_hb_ij: {start: 2000}}

  - name: diagrams
    predict: {from: with-cross-bond, T: [353.15 K], P: [50 kPa]}

  - name: report
    report: {formats: [xlsx, html]}
