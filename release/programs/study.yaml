format: 1
title: Three estimators of the Burr X
plugins: [./burr-x, ./cramer-von-mises]
distribution: burr-x
params:
  - { shape: 2, scale: 100 }
sizes: [20, 50]
methods: [mle, mps, cramer-von-mises]
replications: 200
seed: 1
