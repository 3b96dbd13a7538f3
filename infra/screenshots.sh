#!/usr/bin/env bash
# Runs the demo and photographs the console: the manual's pictures into docs/images, and every page at desktop and phone
# width, in both languages, into artifacts/screenshots.
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1

dotnet run --project tests/Dispatch.Benchmarks "$@" -- screenshots

if command -v pngquant >/dev/null; then
  pngquant --force --strip --nofs --ext .png docs/images/*.png
else
  echo "The pictures are about three times their usual size. Install pngquant, and run this again before you commit them." >&2
fi
