# k_ij from the critical points of mixtures, beside k_ij from their
# vapour–liquid equilibria. The pure compounds keep Gross and Sadowski's parameters.
version: 1
stages:
  - name: locus
    load: {files: [bundled:critical/ethane+heptane_critical_*]}

  - name: vle
    load: {files: [bundled:critical/ethane+heptane_vle_*]}

  - name: from-locus
    fit: {data: [locus], model: pc-saft}

  - name: from-vle
    fit: {data: [vle], model: pc-saft}

  - name: check
    compare: {from: from-locus, data: [vle]}

  - name: diagrams
    predict: {from: from-locus, T: [400 K], P: [7 MPa]}

  - name: report
    report: {formats: [xlsx, html]}
