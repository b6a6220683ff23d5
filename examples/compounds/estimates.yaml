# Wilson's equation needs liquid volumes, and the virial vapour needs critical
# constants. Those that are not bundled are estimated, and the report labels them.
# For a compound of your own, give its smiles under compounds.
version: 1
constants: bundled
stages:
  - name: wilson
    predict:
      model: wilson
      components: [ethanol, methyl levulinate]
      options: {vapour: virial}
      missing_pairs: unifac-dortmund
      T: 343.15 K

  - name: report
    report: {formats: [xlsx, html]}
