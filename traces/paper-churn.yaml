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
  eps: 0.5
  problem: is
  scheme: paper
  levels: 2
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 1668812
  updates: 12042912
checkpoints:
- {step: 0, is: 200, is_upper: 266}
- {step: 25, update: add 50 70, is: 200, is_upper: 266}
- {step: 50, update: add 356 376, is: 200, is_upper: 266}
- {step: 75, update: add 295 296, is: 200, is_upper: 266}
- {step: 100, update: remove 98 118, is: 200, is_upper: 266}
- {step: 125, update: add 116 117, is: 201, is_upper: 267}
- {step: 150, update: add 343 363, is: 200, is_upper: 266}
- {step: 175, update: remove 83 103, is: 200, is_upper: 266}
- {step: 200, update: remove 255 275, is: 200, is_upper: 266}
- {step: 225, update: add 191 211, is: 200, is_upper: 266}
- {step: 250, update: remove 27 47, is: 200, is_upper: 266}
- {step: 275, update: add 24 44, is: 200, is_upper: 266}
- {step: 300, update: remove 251 252, is: 200, is_upper: 266}
