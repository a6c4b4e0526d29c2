#!/usr/bin/env bash
# usage: bench/frames.sh [COUNT] [FIRST_SEED]
# Scans generated frames and counts right, refused and wrong reads. Fails if any is wrong.
set -euo pipefail

cargo run --quiet --release --package shelfcite-frames -- score camera "${2:-4000000}" "${1:-100000}"
