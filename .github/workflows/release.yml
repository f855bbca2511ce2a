# Builds the forms of the tool for a tag such as v1.2.0, and attaches them to that tag's release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      # With converted line ends, Windows would build other texts.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
        with: { persist-credentials: false }
      - uses: actions/setup-node@v6
        with: { node-version: 24, package-manager-cache: false }
      - run: npm ci --ignore-scripts
      - run: npm run release
      - name: The executable has the tag's version, and builds what the checkout builds
        run: |
          executable=$(ls release/oas-tool-*-*64*)
          test "v$("$executable" --version)" = "$GITHUB_REF_NAME"
          "$executable" validate fixtures/openapi.json
          "$executable" split fixtures/openapi.json --tag public -o "$RUNNER_TEMP/released.html"
          node bin/oas-tool.js split fixtures/openapi.json --tag public -o "$RUNNER_TEMP/checkout.html"
          cmp "$RUNNER_TEMP/released.html" "$RUNNER_TEMP/checkout.html"
      - name: Keep one copy of what every system builds alike
        if: matrix.os != 'ubuntu-latest'
        run: rm release/oas-tool.cjs release/*.tgz
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.os }}
          path: release/oas-tool*
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v8
        with: { merge-multiple: true }
      - run: sha256sum oas-tool* > SHA256SUMS
      - name: Attach the files, to a new release unless the tag has one
        run: |
          if gh release view "$GITHUB_REF_NAME" > /dev/null; then
            gh release upload "$GITHUB_REF_NAME" oas-tool* SHA256SUMS --clobber
          else
            gh release create "$GITHUB_REF_NAME" oas-tool* SHA256SUMS --verify-tag --generate-notes
          fi
