# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 2
inputs:
  graph:
    path: towns.csv
    sha256: 99c16136557e8fd198e2a3da9e3174bac3975bb19447ebb0c6cdfde269e4071a
options:
  weight_attr: pop
  eps: 0.1
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  within: '10'
work:
  build: 1738127
  updates: 0
checkpoints:
- {step: 0, is: 842331, is_upper: 842331, ds: 29722, ds_lower: 29528}
