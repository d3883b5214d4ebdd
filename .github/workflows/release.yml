# Builds the program and the VS Code extension for each platform. A tag such as v0.1.0 also drafts a release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # Linked statically, so that neither a recent glibc nor the Visual C++ runtime is needed.
          - { platform: linux-x64, runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu, static: true }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, static: true }
          - { platform: win32-x64, runner: windows-2025, target: x86_64-pc-windows-msvc, static: true, suffix: .exe }
          - { platform: darwin-arm64, runner: macos-15, target: aarch64-apple-darwin }
          - { platform: darwin-x64, runner: macos-15-intel, target: x86_64-apple-darwin }
    defaults:
      run:
        shell: bash
    env:
      RUSTFLAGS: ${{ matrix.static && '-C target-feature=+crt-static' || '' }}
      IDS_LSP: ${{ github.workspace }}/target/${{ matrix.target }}/release/ids-lsp${{ matrix.suffix }}
    steps:
      - name: Keep line ends as committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Install Rust
        run: |
          rustup toolchain install stable --profile minimal --target ${{ matrix.target }} --no-self-update
          rustup default stable
      - name: Test the program
        run: cargo test --locked --target ${{ matrix.target }}
      - name: Build the program
        run: |
          cargo build --release --locked --target ${{ matrix.target }}
          "$IDS_LSP" check examples/house.ids --exit-zero
      - name: Test and build the extension
        working-directory: editors/vscode
        run: |
          mkdir ../../dist
          npm ci --ignore-scripts
          npm test
          npm run package -- ../../dist
      - name: Archive the program
        run: |
          mkdir ids-lsp
          cp target/${{ matrix.target }}/release/ids-lsp${{ matrix.suffix }} LICENSE NOTICE README.md ids-lsp
          if [ "$RUNNER_OS" = Windows ]; then
            7z a dist/ids-lsp-${{ matrix.platform }}.zip ids-lsp
          else
            tar czf dist/ids-lsp-${{ matrix.platform }}.tar.gz ids-lsp
          fi
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.platform }}
          path: dist/*
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          (cd dist && sha256sum -- * >SHA256SUMS)
          gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --verify-tag
