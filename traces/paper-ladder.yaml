# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 1
inputs:
  graph:
    path: ladder.graph.txt
    sha256: 461f7cd26c84ebfadc36bd15e5dde3fef1129b07b1a9a8beab1d7f9407277785
  trace:
    path: ladder.trace.txt
    sha256: 17c24725972fba42024db0036ebf92e683c518fa8359032a2044105e44871a8e
options:
  eps: 0.6
  problem: both
  scheme: paper
  levels: 2
  no_shortcuts: true
  max_memory: 2147483648
  seed: 0
  every: 5
work:
  build: 1408048
  updates: 143495032
checkpoints:
- {step: 0, is: 2177, is_upper: 2659, ds: 612, ds_lower: 525}
- {step: 5, update: weight 17 14, is: 2159, is_upper: 2741, ds: 682, ds_lower: 593}
- {step: 10, update: add 24 26, is: 2118, is_upper: 2638, ds: 752, ds_lower: 626}
- {step: 15, update: weight 51 89, is: 2118, is_upper: 2745, ds: 752, ds_lower: 637}
- {step: 20, update: remove 71 73, is: 2115, is_upper: 2682, ds: 800, ds_lower: 667}
- {step: 25, update: remove 52 53, is: 2113, is_upper: 2716, ds: 839, ds_lower: 729}
- {step: 30, update: add 71 73, is: 2096, is_upper: 2750, ds: 845, ds_lower: 743}
- {step: 35, update: weight 30 26, is: 2084, is_upper: 2638, ds: 824, ds_lower: 717}
- {step: 40, update: weight 78 96, is: 2213, is_upper: 2727, ds: 904, ds_lower: 752}
