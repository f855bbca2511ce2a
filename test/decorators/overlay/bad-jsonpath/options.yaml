file: overlay.yaml
