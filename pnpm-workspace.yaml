packages:
  - packages/*
  - plugins/*
  - apps/*
allowBuilds:
  esbuild: false
  msgpackr-extract: false
linkWorkspacePackages: true
