# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.
version: 1
inputs:
  graph:
    path: spike.graph.txt
    sha256: 8527005974a5d853940e84eb1ec11f5bfa574242f5c603a347ad1400844b4770
  trace:
    path: spike.trace.txt
    sha256: a0d241c6965c9ea95edb80b187ca89ea2fb29edb70825dac7ad63bf81b5e34db
options:
  eps: 0.7
  problem: is
  scheme: paper
  levels: 2
  no_shortcuts: true
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 1360578
  updates: 176308380
checkpoints:
- {step: 0, is: 13972, is_upper: 20518}
- {step: 25, update: weight 572 78000000, is: 125013251, is_upper: 144770453}
- {step: 50, update: weight 288 80, is: 13854, is_upper: 20659}
- {step: 75, update: weight 223 65000000, is: 65013529, is_upper: 65020630}
- {step: 100, update: weight 288 80, is: 243013291, is_upper: 243020539}
- {step: 125, update: weight 112 22, is: 63013909, is_upper: 63020527}
- {step: 150, update: weight 596 6, is: 13972, is_upper: 20621}
- {step: 175, update: weight 159 71000000, is: 85013872, is_upper: 116770636}
- {step: 200, update: weight 417 98, is: 13901, is_upper: 20838}
- {step: 225, update: weight 289 1000000, is: 59013781, is_upper: 81770371}
- {step: 250, update: weight 533 56, is: 164013481, is_upper: 171020371}
- {step: 275, update: weight 386 27, is: 84013549, is_upper: 84020502}
- {step: 300, update: weight 337 4000000, is: 56013908, is_upper: 59020618}
