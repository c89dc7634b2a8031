# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 2
inputs:
  graph:
    path: tracks.csv
    sha256: f8d5b7afa63237bb44e9803f9fd93d4f8e2ff6aa045e479086ab9ec5dbb66e29
options:
  eps: 0.01
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  time: time
  window: 10min
  sign: op
  within: '5'
work:
  build: 200000
  updates: 1928976
checkpoints:
- {step: 0, is: 0, is_upper: 0, ds: 0, ds_lower: 0}
- {step: 1, update: batch 3, time: '2024-03-01T08:00:00', is: 1, is_upper: 1, ds: 1, ds_lower: 1}
- {step: 2, update: batch 2, time: '2024-03-01T08:05:00', is: 2, is_upper: 2, ds: 1, ds_lower: 1}
- {step: 3, update: batch 1, time: '2024-03-01T08:07:00', is: 2, is_upper: 2, ds: 2, ds_lower: 2}
- {step: 4, update: batch 3, time: '2024-03-01T08:12:00', is: 1, is_upper: 1, ds: 1, ds_lower: 1}
