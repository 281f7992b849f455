title: Estimators of the exponentiated exponential
distribution: exponentiated(exponential)
params: { rate: 1, power: [0.5, 2] }
sizes: [20, 50, 100]
methods:
  - { label: ML, estimator: mle }
  - { label: MPS, estimator: mps }
  - { label: LS, estimator: cdf-least-squares }
  - { label: WLS, estimator: weighted-least-squares }
  - { label: CvM, estimator: cramer-von-mises }
  - { label: AD, estimator: anderson-darling }
targets: [rate, power, R(1)]
replications: 1000
seed: 1
