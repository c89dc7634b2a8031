# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 1
inputs:
  graph:
    path: grow.graph.txt
    sha256: e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855
  trace:
    path: grow.trace.txt
    sha256: 49455ac0cdbb793838ddc75eb534e4e7d007ba0bff278db7c5c5085c84999ecd
options:
  eps: 0.2
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 0
  updates: 28491686
checkpoints:
- {step: 0, is: 0, is_upper: 0, ds: 0, ds_lower: 0}
- {step: 25, update: add 12 115, is: 527, is_upper: 527, ds: 178, ds_lower: 178}
- {step: 50, update: add-vertex 74 57, is: 1104, is_upper: 1104, ds: 485, ds_lower: 485}
- {step: 75, update: add 13 38, is: 1698, is_upper: 1698, ds: 668, ds_lower: 668}
- {step: 100, update: add 0 114, is: 2234, is_upper: 2234, ds: 912, ds_lower: 912}
- {step: 125, update: add 38 119, is: 2784, is_upper: 2784, ds: 1050, ds_lower: 1050}
- {step: 150, update: add-vertex 111 5, is: 3115, is_upper: 3115, ds: 1279, ds_lower: 1279}
- {step: 175, update: add 25 114, is: 3433, is_upper: 3433, ds: 1345, ds_lower: 1345}
- {step: 200, update: add-vertex 30 65, is: 3660, is_upper: 3660, ds: 1527, ds_lower: 1527}
- {step: 225, update: add-vertex 36 39, is: 3981, is_upper: 3981, ds: 1590, ds_lower: 1590}
- {step: 250, update: add 28 140, is: 3869, is_upper: 3869, ds: 1544, ds_lower: 1544}
- {step: 275, update: add-vertex 116 13, is: 4026, is_upper: 4026, ds: 1528, ds_lower: 1528}
- {step: 300, update: add 43 123, is: 4070, is_upper: 4070, ds: 1550, ds_lower: 1550}
- {step: 325, update: add-vertex 5 24, is: 4260, is_upper: 4260, ds: 1408, ds_lower: 1408}
- {step: 350, update: add 35 38, is: 4226, is_upper: 4226, ds: 1237, ds_lower: 1237}
- {step: 375, update: add 26 79, is: 4159, is_upper: 4159, ds: 1275, ds_lower: 1275}
- {step: 400, update: add 129 149, is: 3979, is_upper: 3979, ds: 1114, ds_lower: 1114}
- {step: 425, update: add 18 81, is: 3821, is_upper: 3821, ds: 1123, ds_lower: 1123}
- {step: 450, update: add 27 30, is: 3804, is_upper: 3804, ds: 1090, ds_lower: 1090}
- {step: 475, update: add 3 41, is: 3686, is_upper: 3686, ds: 969, ds_lower: 969}
- {step: 500, update: add 61 99, is: 3597, is_upper: 3597, ds: 821, ds_lower: 821}
- {step: 525, update: add 55 96, is: 3328, is_upper: 3328, ds: 741, ds_lower: 741}
- {step: 550, update: add 52 67, is: 3060, is_upper: 3060, ds: 714, ds_lower: 714}
- {step: 575, update: add 108 121, is: 2934, is_upper: 2934, ds: 672, ds_lower: 672}
- {step: 584, update: add 138 141, is: 2917, is_upper: 2917, ds: 653, ds_lower: 653}
