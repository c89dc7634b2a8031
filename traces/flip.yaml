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
  updates: 740606
checkpoints:
- {step: 0, is: 6918, is_upper: 6918, ds: 1742, ds_lower: 1716}
- {step: 25, update: remove 143 128, is: 6918, is_upper: 7010, ds: 1820, ds_lower: 1715}
- {step: 50, update: add 84 66, is: 6918, is_upper: 7161, ds: 1919, ds_lower: 1689}
- {step: 75, update: remove 77 93, is: 6919, is_upper: 7278, ds: 1973, ds_lower: 1666}
- {step: 100, update: add 69 51, is: 6919, is_upper: 7314, ds: 1975, ds_lower: 1720}
- {step: 125, update: remove 193 194, is: 6919, is_upper: 7340, ds: 2030, ds_lower: 1701}
- {step: 150, update: add 44 26, is: 6932, is_upper: 7392, ds: 2000, ds_lower: 1759}
- {step: 175, update: remove 194 195, is: 6932, is_upper: 7443, ds: 2112, ds_lower: 1814}
- {step: 200, update: add 134 165, is: 6944, is_upper: 7488, ds: 2098, ds_lower: 1765}
- {step: 225, update: remove 22 23, is: 6944, is_upper: 7493, ds: 2085, ds_lower: 1767}
- {step: 250, update: add 244 211, is: 6884, is_upper: 7486, ds: 2129, ds_lower: 1798}
- {step: 275, update: remove 111 127, is: 6884, is_upper: 7508, ds: 2120, ds_lower: 1834}
- {step: 300, update: add 254 29, is: 6884, is_upper: 7642, ds: 2176, ds_lower: 1848}
