title: Which estimator suits a small Weibull sample?
distribution: weibull
params:
  - { shape: 2, scale: 80 }
sizes: [10, 50]
methods: [mle, mps, l-moments, rank-regression]
targets: [shape, B10]
replications: 1000
seed: 1
