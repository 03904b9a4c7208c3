name: test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global 'INSTALLED'
      - run: pairsmith check --format github --deny-warnings
      - run: pairsmith test
      - run: pairsmith test --vocabulary
