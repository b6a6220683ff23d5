# A check of the grader: Peng–Robinson with the classic α and k_ij(T), to which the benchmark's
# authors give 12.3. Put jaubert-benchmark.xlsx beside this file. See docs/benchmark.md.
version: 1
constants: bundled
stages:
  - {name: measured, load: {files: [jaubert-benchmark.xlsx]}}

  - name: start
    fit:
      data: [measured]
      kinds: [vle]
      each: system
      model: peng-robinson
      uncertainty: {P: 5%, x: 0.05, y: 0.05}
      loss: cauchy
      starts: 1

  - name: fitted
    fit:
      data: [measured]
      each: system
      from: [start]
      parameters: {k_ij: {}, k_ij_T: {}}
      objective: flash
      uncertainty: {x: 10%, y: 10%, P: 10%, Pc: 10%, HE: 20%, CpE: 50%}
      loss: cauchy
      starts: 1

  - name: export
    report: {of: [fitted], formats: [parameters]}
