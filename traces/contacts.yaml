# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 2
inputs:
  graph:
    path: contacts.csv
    sha256: fee109626e6c658e3eb4a2bec8d57247fc2d5bb5ba94c103e972ab22d63083e0
options:
  eps: 0.2
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  time: time
  window: 10min
  every: 25
work:
  build: 0
  updates: 1678813
checkpoints:
- {step: 0, is: 0, is_upper: 0, ds: 0, ds_lower: 0}
- {step: 25, update: batch 0, time: '500', is: 57, is_upper: 57, ds: 41, ds_lower: 41}
- {step: 50, update: batch 7, time: '1000', is: 103, is_upper: 103, ds: 88, ds_lower: 88}
- {step: 75, update: batch 5, time: '1500', is: 124, is_upper: 124, ds: 109, ds_lower: 109}
- {step: 100, update: batch 7, time: '2000', is: 139, is_upper: 139, ds: 124, ds_lower: 124}
- {step: 125, update: batch 3, time: '2500', is: 151, is_upper: 151, ds: 135, ds_lower: 135}
- {step: 150, update: batch 3, time: '3000', is: 148, is_upper: 148, ds: 131, ds_lower: 131}
- {step: 172, update: batch 2, time: '3460', is: 151, is_upper: 151, ds: 135, ds_lower: 135}
