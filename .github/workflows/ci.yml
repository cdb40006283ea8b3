name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test-and-build:
    strategy:
      fail-fast: false
      matrix:
        # Each builds for its own processor: macos-latest for Apple silicon, and the others for x64.
        os: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      OPM_DESK_MAINTAINER: ${{ vars.OPM_DESK_MAINTAINER }}
      OPM_DESK_HOMEPAGE: ${{ vars.OPM_DESK_HOMEPAGE }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - name: Allow Chromium's sandbox outside an installed package
        if: runner.os == 'Linux'
        run: sudo sysctl --ignore kernel.apparmor_restrict_unprivileged_userns=0
      - name: Lint, check types, and test in a browser, in Electron and as a packaged app
        run: bash .ci/run
      - name: Build the installers
        run: npm run dist
      - name: Install, use, upgrade and remove each one
        run: bash .ci/try-installers
      - uses: actions/upload-artifact@v7
        with:
          name: installers-${{ matrix.os }}
          path: |
            dist/opm-desk-*
            !dist/*.blockmap
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results

  draft-release:
    if: github.ref_type == 'tag'
    needs: test-and-build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: installers-*
          merge-multiple: true
      - name: Attach the installers and their checksums to a draft release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum opm-desk-* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "OPM Desk ${GITHUB_REF_NAME#v}" \
            --notes 'docs/changelog.md lists the changes.' opm-desk-* SHA256SUMS
