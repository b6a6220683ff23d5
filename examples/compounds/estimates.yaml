# A compound that is not bundled, known by its structure alone. Its molar mass
# and groups follow from that, and r and q are estimated and labelled so.
version: 1
constants: bundled
compounds:
  3-ethyl-3-pentanol: {smiles: "CCC(O)(CC)CC"}
stages:
  - name: uniquac
    predict:
      model: uniquac
      components: [3-ethyl-3-pentanol, heptane]
      missing_pairs: unifac-dortmund
      T: 298.15 K

  - name: report
    report: {formats: [xlsx, html]}
