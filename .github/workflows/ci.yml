name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with: { fetch-depth: 0 } # The last release is built from the history.
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: bash .ci/run
        env: { CHROMIUM: /usr/bin/google-chrome }
      - uses: actions/upload-pages-artifact@v3
        with: { path: site }

  publish:
    if: github.event_name == 'push'
    needs: test
    runs-on: ubuntu-latest
    permissions: { pages: write, id-token: write }
    environment: github-pages
    steps:
      - uses: actions/deploy-pages@v4
