# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 1
inputs:
  graph:
    path: flip.graph.txt
    sha256: 95355dc33bdec600333f47106ae67865302d4ce59c75e44fa81d7c9705a7b984
  trace:
    path: flip.trace.txt
    sha256: ee99da8c908b99bdf1603f4ce1b409c81efafb8243f139d46b5c8f61c1120dcc
options:
  eps: 0.2
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 635236
  updates: 737131
checkpoints:
- {step: 0, is: 6918, is_upper: 6918, ds: 1742, ds_lower: 1716}
- {step: 25, update: remove 143 128, is: 6918, is_upper: 7010, ds: 1807, ds_lower: 1715}
- {step: 50, update: add 84 66, is: 6918, is_upper: 7161, ds: 1844, ds_lower: 1666}
- {step: 75, update: remove 77 93, is: 6919, is_upper: 7278, ds: 1919, ds_lower: 1611}
- {step: 100, update: add 69 51, is: 6919, is_upper: 7314, ds: 1951, ds_lower: 1682}
- {step: 125, update: remove 193 194, is: 6919, is_upper: 7340, ds: 2010, ds_lower: 1690}
- {step: 150, update: add 44 26, is: 6932, is_upper: 7392, ds: 1990, ds_lower: 1727}
- {step: 175, update: remove 194 195, is: 6932, is_upper: 7443, ds: 2065, ds_lower: 1760}
- {step: 200, update: add 134 165, is: 6944, is_upper: 7488, ds: 2054, ds_lower: 1772}
- {step: 225, update: remove 22 23, is: 6944, is_upper: 7493, ds: 2051, ds_lower: 1740}
- {step: 250, update: add 244 211, is: 6884, is_upper: 7486, ds: 2058, ds_lower: 1769}
- {step: 275, update: remove 111 127, is: 6884, is_upper: 7508, ds: 2100, ds_lower: 1778}
- {step: 300, update: add 254 29, is: 6884, is_upper: 7642, ds: 2156, ds_lower: 1859}
