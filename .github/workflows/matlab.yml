# What .ci/run cannot reach: MATLAB, macOS and Visual Studio.
name: MATLAB

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # A MEX file serves later releases of MATLAB too, so the archives are built in early ones.
  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {arch: glnxa64, os: ubuntu-22.04, release: R2022b, target: x86_64-unknown-linux-gnu}
          - {arch: win64, os: windows-2022, release: R2022b, target: x86_64-pc-windows-msvc}
          - {arch: maca64, os: macos-15, release: R2023b, target: aarch64-apple-darwin}
          # An Intel MATLAB on Apple silicon.
          - {arch: maci64, os: macos-15, release: R2023a, target: x86_64-apple-darwin}
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup target add ${{ matrix.target }}
      - uses: matlab-actions/setup-matlab@v2
        with:
          release: ${{ matrix.release }}
      - uses: matlab-actions/run-command@v2
        with:
          command: addpath('packaging'); make_matlab_archive
      - uses: matlab-actions/run-command@v2
        with:
          command: addpath('tests/release'); smoke_test('dist/*.zip')
      - uses: actions/upload-artifact@v4
        with:
          name: matlab-${{ matrix.arch }}
          path: dist/*.zip
          if-no-files-found: error

  latest-matlab:
    needs: archive
    strategy:
      fail-fast: false
      matrix:
        include:
          - {arch: glnxa64, os: ubuntu-latest}
          - {arch: win64, os: windows-latest}
          - {arch: maca64, os: macos-latest}
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with:
          name: matlab-${{ matrix.arch }}
          path: dist
      - uses: matlab-actions/setup-matlab@v2
      - uses: matlab-actions/run-command@v2
        with:
          command: addpath('tests/release'); smoke_test('dist/*.zip')

  visual-studio:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v5
      - shell: bash
        run: |
          cmake -DPREFIX=prefix -P packaging/install.cmake
          mkdir user
          cp tests/release/CMakeLists.txt c_examples/* user
          cmake -S user -B user/build -DCMAKE_PREFIX_PATH="$PWD/prefix"
          cmake --build user/build --config Release
          PATH="$PWD/prefix/bin:$PATH" ctest --test-dir user/build -C Release --output-on-failure --no-tests=error
