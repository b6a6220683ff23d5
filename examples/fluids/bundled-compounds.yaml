# Both equations of state fitted to each bundled saturation curve, beside PC-SAFT
# with Gross and Sadowski's parameters.
version: 1
stages:
  - name: curves
    load:
      files: [bundled:pure/*]
      where: {Tr: [0.5, 0.9]}

  - name: saft-hs
    fit: {data: [curves], each: file, model: saft-hs, properties: [P, rho_liq]}

  - name: pc-saft
    fit: {data: [curves], each: file, model: pc-saft, properties: [P, rho_liq]}

  - name: published
    compare: {data: [curves], each: file, model: pc-saft, properties: [P, rho_liq]}

  - name: report
    report: {formats: [xlsx, html]}
