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
  levels: 1
  no_shortcuts: true
  max_memory: 2147483648
  seed: 0
  every: 5
work:
  build: 743788
  updates: 29605836
checkpoints:
- {step: 0, is: 2124, is_upper: 3912, ds: 744, ds_lower: 519}
- {step: 5, update: weight 17 14, is: 2106, is_upper: 3894, ds: 815, ds_lower: 567}
- {step: 10, update: add 24 26, is: 2065, is_upper: 3853, ds: 848, ds_lower: 600}
- {step: 15, update: weight 51 89, is: 2065, is_upper: 3921, ds: 867, ds_lower: 598}
- {step: 20, update: remove 71 73, is: 2022, is_upper: 3890, ds: 913, ds_lower: 627}
- {step: 25, update: remove 52 53, is: 1990, is_upper: 3858, ds: 977, ds_lower: 670}
- {step: 30, update: add 71 73, is: 1990, is_upper: 3911, ds: 979, ds_lower: 673}
- {step: 35, update: weight 30 26, is: 2005, is_upper: 3848, ds: 926, ds_lower: 629}
- {step: 40, update: weight 78 96, is: 2038, is_upper: 3881, ds: 1034, ds_lower: 730}
