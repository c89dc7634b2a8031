# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 3
inputs:
  graph:
    path: towns.csv
    sha256: 5f48a05bd0160e003ab450f7e0371d45968ba4b2e7faf7716f0c7e5ef4fb554d
  trace:
    path: plans.txt
    sha256: ae8fb95cf4bcf5ca2fae8a2f8967f3f4361887082d18d1bec74377a90c9ab9e0
options:
  eps: 0
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  effort: 2
  switch_cost: 0.5
  require: status=built
  forbid: status=closed
  demand: need
  within: '5'
work:
  build: 4501
  updates: 3000
checkpoints:
- {step: 0, is: 1, is_upper: 1, ds: 2, ds_lower: 2}
- {step: 1, update: release Dal, is: 2, is_upper: 2, ds: 3, ds_lower: 3}
- {step: 2, update: forbid Bro, is: 2, is_upper: 2, ds: 2, ds_lower: 2}
- {step: 3, update: batch 3, is: 3, is_upper: 3, ds: 3, ds_lower: 3}
