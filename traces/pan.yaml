# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 1
inputs:
  graph:
    path: pan.graph.txt
    sha256: 34a1784bdf06b667c7c439c51ab76117ab18182e05ce31595de05985e485b8a9
  trace:
    path: pan.trace.txt
    sha256: d71b00bdd7ff35702eb4d77397b83c3026f990c247e30bf82a24276a92efb147
options:
  eps: 0.1
  problem: is
  scheme: certified
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 134876
  updates: 5672832
checkpoints:
- {step: 0, is: 71158, is_upper: 71158}
- {step: 25, update: batch 4, is: 90105, is_upper: 90105}
- {step: 50, update: batch 26, is: 194610, is_upper: 194610}
- {step: 75, update: batch 4, is: 186685, is_upper: 186685}
- {step: 100, update: batch 24, is: 192637, is_upper: 192637}
