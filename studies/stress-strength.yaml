title: How well is P(strength > stress) estimated?
distribution: weibull
groups: [strength, stress]
shared: [shape]
params: { shape: 2, "scale[strength]": 150, "scale[stress]": [50, 100] }
sizes: [10, [10, 30]]
methods:
  - { estimator: mle, interval: wald }
  - { label: own shapes, estimator: mle, shared: [] }
targets: [P(strength>stress), "B10[strength]"]
replications: 200
