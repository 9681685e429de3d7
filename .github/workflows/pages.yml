# Tests the site, then publishes it on GitHub Pages. docs/dev/development.md says how to switch it on.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/rigtab-tools
            ~/.cargo/registry
          key: tools-${{ runner.os }}-${{ hashFiles('Cargo.lock', 'scripts/lib/tools.sh') }}
      - run: rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt && rustup default 1.95.0
      - name: Allow the user namespaces that the Web Serial tests need
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: scripts/fetch-samples "$RUNNER_TEMP/samples"
      - name: Test, leaving the tested site in dist
        run: RIGTAB_SAMPLES="$RUNNER_TEMP/samples" .ci/run
        env:
          RIGTAB_DOWNLOADS: ${{ github.server_url }}/${{ github.repository }}/releases/latest
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
