# Parameters for a compound of your own, from six vapour pressures and liquid
# densities. No starting values are needed. Chlorine stands in for such a compound:
# as it has an entry under compounds, its bundled parameters are not used.
version: 1
compounds:
  # The molar mass converts the densities. The structure says that it does not associate.
  chlorine: {smiles: ClCl, molar_mass: 70.906 g/mol}
stages:
  - name: measured
    load: {files: [chlorine.csv]}

  - name: saft-hs
    fit: {data: [measured], model: saft-hs}

  - name: pc-saft
    fit: {data: [measured], model: pc-saft}

  # With no T or P, the table runs along the whole saturation curve.
  - name: table
    predict: {from: pc-saft}

  - name: report
    report: {formats: [xlsx, html]}
