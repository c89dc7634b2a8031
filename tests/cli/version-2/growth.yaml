# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 2
inputs:
  graph:
    path: towns.csv
    sha256: dd8937ecb0d4c17a5f0d1d0e44dd1205bf3b9a401952973aaf5af0aaa43cb0ab
  trace:
    path: growth.txt
    sha256: f36d50969f21a535927d8f81b0c678f1011ffd2e86da2df9b33058ceb01d6127
options:
  lenient: true
  eps: 0.01
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  add_vertices: true
  labels: 1
  letter: 0.5x1
work:
  build: 208112
  updates: 868752
checkpoints:
- {step: 0, is: 1, is_upper: 1, ds: 1, ds_lower: 1}
- {step: 1, update: batch 3, is: 3.5, is_upper: 3.5, ds: 1, ds_lower: 1}
- {step: 2, update: weight Derby 4, is: 7.5, is_upper: 7.5, ds: 5, ds_lower: 5}
