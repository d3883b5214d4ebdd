# Runs every check on Linux, and the tests of the program on Windows and macOS.
name: Check

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: check-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

defaults:
  run:
    shell: bash

jobs:
  linux:
    name: All checks on Linux
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    # The real editors are installed from Debian's packages, and the tested VS Code needs Node.js 20.
    container:
      image: node:20-bookworm
      options: --init --shm-size 1g
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          # The installation test clones the repository, which cargo cannot do from a shallow one.
          fetch-depth: 0
      - name: Install Rust and Python
        run: |
          git config --global --add safe.directory '*'
          apt-get update
          apt-get install --yes --no-install-recommends python3-venv
          curl --proto '=https' --fail --silent --show-error https://sh.rustup.rs |
            sh -s -- -y --profile minimal --component clippy,rustfmt
          echo "$HOME/.cargo/bin" >>"$GITHUB_PATH"
      - name: Get the official test cases and the real files
        run: tools/fetch_shared.py
      - run: .ci/run

  tests:
    name: Tests on ${{ matrix.runner }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        runner: [windows-2025, macos-15]
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Install Rust
        run: |
          rustup toolchain install stable --profile minimal --no-self-update
          rustup default stable
      - run: cargo test --locked
