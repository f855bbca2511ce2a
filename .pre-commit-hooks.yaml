- id: oas-tool-check
  name: OpenAPI outputs are up to date
  description: Fails when a staged output differs from what the staged config builds.
  entry: oas-tool check --staged
  language: node
  pass_filenames: false
  always_run: true
