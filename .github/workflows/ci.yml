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
    # .ci/run installs what it lacks with apt-get, so it needs root and Debian's packages (Ubuntu's Chromium is a snap).
    container:
      image: node:20-bookworm
      # Reaps the processes that tests leave behind.
      options: --init
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # The checkout belongs to the runner's user, and git distrusts a repository of another owner.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Steps that need the outside test data are skipped, and listed at the end of the log.
      - run: .ci/run
