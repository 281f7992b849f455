packages:
  - packages/*
  - plugins/*
  - apps/*
  - examples/*
allowBuilds:
  esbuild: false
  msgpackr-extract: false
linkWorkspacePackages: true
