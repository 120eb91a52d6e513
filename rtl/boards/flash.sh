#!/usr/bin/env bash
# Usage: flash.sh BITSTREAM ADVICE PROGRAMMER [ARGUMENT...]
# Runs a board's programmer, and says what to check when that fails.
set -euo pipefail

bitstream=$1
advice=$2
shift 2

if ! command -v "$1" >/dev/null; then
    case $1 in
    iceprog) source="It is in Debian's fpga-icestorm package." ;;
    icesprog) source="Debian does not package it; build it from github.com/wuxx/icesugar." ;;
    *) source="Install it, or name another with PROGRAMMER=." ;;
    esac
    printf '%s\n' "The programmer, $1, is not on the PATH. $source" "$advice" \
        "The bitstream is ready in $bitstream." >&2
    exit 1
fi

if ! "$@" "$bitstream"; then
    cat >&2 <<END
$1 could not program the board. Check that:
  - the board is plugged in, with a cable that carries data (lsusb lists it);
  - BOARD names the board that you have;
  - you may open the device: docs/boards.md has a udev rule for iceprog.
$advice
END
    exit 1
fi
