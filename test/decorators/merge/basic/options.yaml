file: fragment.yaml
