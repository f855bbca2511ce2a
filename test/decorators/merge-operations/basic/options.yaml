file: limits.yaml
method: get
