name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # .ci/run installs Debian's packages, and the proofs are for the Coq 8.16 of Debian 12.
    container:
      image: node:20-bookworm
      # The tests of hunt leave orphaned processes, which something must reap.
      options: --init
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: .ci/run
