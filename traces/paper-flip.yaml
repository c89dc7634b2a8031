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
  eps: 0.7
  problem: is
  scheme: paper
  levels: 2
  epoch: 25
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 968472
  updates: 55250994
checkpoints:
- {step: 0, is: 5528, is_upper: 8147}
- {step: 25, update: remove 143 128, is: 5657, is_upper: 8251}
- {step: 50, update: add 84 66, is: 5755, is_upper: 8425}
- {step: 75, update: remove 77 93, is: 6054, is_upper: 8698}
- {step: 100, update: add 69 51, is: 6172, is_upper: 8800}
- {step: 125, update: remove 193 194, is: 6201, is_upper: 8855}
- {step: 150, update: add 44 26, is: 6114, is_upper: 8920}
- {step: 175, update: remove 194 195, is: 6021, is_upper: 8945}
- {step: 200, update: add 134 165, is: 6070, is_upper: 8978}
- {step: 225, update: remove 22 23, is: 6173, is_upper: 9021}
- {step: 250, update: add 244 211, is: 6216, is_upper: 9044}
- {step: 275, update: remove 111 127, is: 6225, is_upper: 9050}
- {step: 300, update: add 254 29, is: 6421, is_upper: 9160}
