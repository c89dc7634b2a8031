# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 1
inputs:
  graph:
    path: demo.graph.txt
    sha256: cfccf1bb227dae700dd017e6c5986025fa2006d50da72d38b3364ad06089b29e
  trace:
    path: demo.trace.txt
    sha256: 9b5c3920065612d238e692c1e68a3cb8d896b07f1c4e29c18614732ee135da6f
options:
  eps: 0.2
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  every: 250
work:
  build: 3977778
  updates: 6893627
checkpoints:
- {step: 0, is: 38926, is_upper: 39066, ds: 7729, ds_lower: 7688}
- {step: 250, update: remove 460 1380, is: 39524, is_upper: 41660, ds: 8386, ds_lower: 7621}
- {step: 500, update: remove 1203 1916, is: 39601, is_upper: 43195, ds: 8722, ds_lower: 7567}
- {step: 750, update: add 135 379, is: 39639, is_upper: 44337, ds: 8781, ds_lower: 7422}
- {step: 1000, update: remove 183 506, is: 40003, is_upper: 45374, ds: 9319, ds_lower: 7848}
- {step: 1250, update: remove 297 848, is: 40134, is_upper: 46073, ds: 9457, ds_lower: 7922}
- {step: 1500, update: weight 265 66, is: 40319, is_upper: 46818, ds: 9546, ds_lower: 8029}
- {step: 1750, update: add 716 856, is: 40323, is_upper: 47568, ds: 9635, ds_lower: 8075}
- {step: 2000, update: weight 765 49, is: 40062, is_upper: 47716, ds: 9613, ds_lower: 8071}
- {step: 2250, update: remove 381 1695, is: 39827, is_upper: 48224, ds: 9707, ds_lower: 8158}
- {step: 2500, update: remove 1174 1418, is: 39795, is_upper: 48710, ds: 9892, ds_lower: 8309}
- {step: 2750, update: remove 266 597, is: 39940, is_upper: 48679, ds: 9759, ds_lower: 8194}
- {step: 3000, update: add 71 1955, is: 39816, is_upper: 48554, ds: 9812, ds_lower: 8241}
