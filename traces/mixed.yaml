# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 1
inputs:
  graph:
    path: mixed.graph.txt
    sha256: 4b370b833c5aba0f89358d2b8c2e9d69cb9107955d439fbfdccab5e18503a190
  trace:
    path: mixed.trace.txt
    sha256: cb6098d38790d66f812588b436009acd92e879dca1ee92095866b4f1a6469a6f
options:
  eps: 0.1
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 2824476
  updates: 485788
checkpoints:
- {step: 0, is: 16045295732, is_upper: 16045295732, ds: 3366037, ds_lower: 3366037}
- {step: 25, update: weight 308 11, is: 15524390038, is_upper: 15553615307, ds: 3365906, ds_lower: 3327501}
- {step: 50, update: remove 43 51, is: 15582236568, is_upper: 15611628699, ds: 3330747, ds_lower: 3327580}
- {step: 75, update: weight 246 2281, is: 15778501478, is_upper: 15811965341, ds: 3346559, ds_lower: 3326101}
- {step: 100, update: weight 332 3, is: 15778510849, is_upper: 15807318162, ds: 469036, ds_lower: 448463}
- {step: 125, update: weight 55 620597351, is: 16093682505, is_upper: 16124378620, ds: 265555, ds_lower: 258734}
- {step: 150, update: add 137 254, is: 16668773790, is_upper: 16699797624, ds: 264670, ds_lower: 259332}
- {step: 175, update: add 125 245, is: 16814111682, is_upper: 16845165719, ds: 262480, ds_lower: 259456}
- {step: 200, update: remove 70 354, is: 16745285618, is_upper: 16776344111, ds: 373029, ds_lower: 363027}
- {step: 225, update: remove 91 163, is: 16336235995, is_upper: 16369027747, ds: 582397, ds_lower: 566178}
- {step: 250, update: weight 285 9250764, is: 15610348025, is_upper: 15673099709, ds: 570621, ds_lower: 558284}
- {step: 275, update: add 160 243, is: 16694564892, is_upper: 16761863721, ds: 582799, ds_lower: 544205}
- {step: 300, update: weight 293 2159, is: 16095977764, is_upper: 16167767243, ds: 749264, ds_lower: 708244}
