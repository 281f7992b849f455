format: 1
title: Three estimators of the Burr X
plugins: [./burr-x, ./right-tail-ad]
distribution: burr-x
params:
  - { shape: 2, scale: 100 }
sizes: [20, 50]
methods: [mle, mps, right-tail-ad]
replications: 200
seed: 1
