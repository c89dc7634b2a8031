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
  eps: 0.05
  problem: both
  scheme: certified
  max_memory: 2147483648
  seed: 0
  every: 25
work:
  build: 1983412
  updates: 16009304
checkpoints:
- {step: 0, is: 17282, is_upper: 17282, ds: 6425, ds_lower: 6397}
- {step: 25, update: weight 572 78000000, is: 125017157, is_upper: 125017157, ds: 47006447, ds_lower: 47006303}
- {step: 50, update: weight 288 80, is: 17282, is_upper: 17282, ds: 6510, ds_lower: 6266}
- {step: 75, update: weight 223 65000000, is: 65017217, is_upper: 65017217, ds: 6554, ds_lower: 6345}
- {step: 100, update: weight 288 80, is: 243016904, is_upper: 243017025, ds: 6546, ds_lower: 6400}
- {step: 125, update: weight 112 22, is: 63017219, is_upper: 63017219, ds: 6591, ds_lower: 6309}
- {step: 150, update: weight 596 6, is: 17282, is_upper: 17282, ds: 6517, ds_lower: 6283}
- {step: 175, update: weight 159 71000000, is: 85017182, is_upper: 85017182, ds: 6546, ds_lower: 6282}
- {step: 200, update: weight 417 98, is: 17282, is_upper: 17282, ds: 6488, ds_lower: 6250}
- {step: 225, update: weight 289 1000000, is: 59017137, is_upper: 59017198, ds: 6595, ds_lower: 6325}
- {step: 250, update: weight 533 56, is: 171017111, is_upper: 171017111, ds: 6470, ds_lower: 6301}
- {step: 275, update: weight 386 27, is: 84017198, is_upper: 84017198, ds: 6475, ds_lower: 6264}
- {step: 300, update: weight 337 4000000, is: 56017226, is_upper: 56017226, ds: 4006531, ds_lower: 4006236}
