# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 1
inputs:
  graph:
    path: churn.graph.txt
    sha256: 3e9e4606361af84d9faf4587c432c3924e893382c8515bf05b7ced5fbdb879c1
  trace:
    path: churn.trace.txt
    sha256: c28768669bef491b5740b0c379a401eedbce3074c3839de900d1c90b9047209a
options:
  eps: 0.2
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 3351744
  updates: 2750558
checkpoints:
- {step: 0, is: 200, is_upper: 200, ds: 96, ds_lower: 85}
- {step: 25, update: add 50 70, is: 200, is_upper: 205, ds: 100, ds_lower: 85}
- {step: 50, update: add 356 376, is: 200, is_upper: 206, ds: 103, ds_lower: 87}
- {step: 75, update: add 295 296, is: 200, is_upper: 208, ds: 103, ds_lower: 87}
- {step: 100, update: remove 98 118, is: 200, is_upper: 209, ds: 103, ds_lower: 87}
- {step: 125, update: add 116 117, is: 201, is_upper: 211, ds: 104, ds_lower: 87}
- {step: 150, update: add 343 363, is: 200, is_upper: 211, ds: 105, ds_lower: 88}
- {step: 175, update: remove 83 103, is: 200, is_upper: 210, ds: 105, ds_lower: 88}
- {step: 200, update: remove 255 275, is: 200, is_upper: 210, ds: 105, ds_lower: 89}
- {step: 225, update: add 191 211, is: 200, is_upper: 211, ds: 105, ds_lower: 88}
- {step: 250, update: remove 27 47, is: 199, is_upper: 211, ds: 105, ds_lower: 88}
- {step: 275, update: add 24 44, is: 199, is_upper: 211, ds: 102, ds_lower: 87}
- {step: 300, update: remove 251 252, is: 199, is_upper: 211, ds: 106, ds_lower: 89}
