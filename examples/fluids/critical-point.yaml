# Parameters from a critical point alone, checked against a saturation curve that
# the fit has not seen. Tc and Pc fix one energy and one size, so the chain
# length must come from elsewhere.
version: 1
stages:
  - name: critical-point
    load: {critical_constants: [heptane]}

  - name: curve
    load:
      files: [bundled:pure/heptane_*]
      where: {Tr: [0.5, 0.9]}

  # From the structure: in PC-SAFT, m is about 0.6 + 0.4 n for n carbon atoms.
  # Vc is left out, since no such model can match it together with Tc and Pc.
  - name: alone
    fit:
      data: [critical-point]
      model: pc-saft
      properties: [Tc, Pc]
      parameters: {heptane.m: 3.4}

  - name: check-alone
    compare: {from: alone, data: [curve]}

  # One liquid density mends the densities: here Tc goes with the normal boiling point.
  - name: boiling-point
    load:
      files: [bundled:pure/heptane_*]
      where: {P: [101 kPa, 102 kPa]}

  - name: with-boiling-point
    fit: {data: [critical-point, boiling-point], model: pc-saft, properties: [Tc, P, rho_liq]}

  - name: check-with-boiling-point
    compare: {from: with-boiling-point, data: [curve]}

  - name: report
    report: {formats: [xlsx, html]}
