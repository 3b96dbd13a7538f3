#!/usr/bin/env bash
# Runs every test, after installing the servers that they need. `--filter TEXT` picks tests as it does for `dotnet test`.
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1

# The compiler and the test runner live too briefly to gain from profiling, as do the tests (tests/Directory.Build.props).
export DOTNET_TieredPGO=0 DOTNET_EnableWriteXorExecute=0

# Of what is installed, the build needs only npm.
bash infra/install-test-servers.sh &
installing=$!
command -v npm >/dev/null || wait "$installing"
built=0
dotnet build Dispatch.sln || built=$?
wait "$installing"
[ "$built" -eq 0 ] || exit "$built"

# Three projects at a time, the longest first. Each is a program of its own, which `dotnet test` would wrap in three more processes.
results=artifacts/test-results
rm -rf "$results"
mkdir -p "$results"
status=0
basename -a tests/Dispatch.{System,Browser}Tests tests/Dispatch.*.Tests |
  xargs -P 3 -I PROJECT bash infra/test-project.sh "$results" PROJECT "${@/#--filter/-filterVSTest}" || status=$?

count() { cat "$results"/*.trx | grep -o '<Counters [^>]*' | grep -o " $1=\"[0-9]*" | awk -F'"' '{ sum += $2 } END { print sum + 0 }'; }
passed=$(count passed)
failed=$(($(count executed) - passed))
skipped=$(($(count total) - passed - failed))
[ "$status" -ne 0 ] && [ "$failed" -eq 0 ] && echo "The test run itself failed: see above." >&2
[ "$skipped" -eq 0 ] || echo "$skipped skipped"
echo "$passed passed, $failed failed"
[ "$status" -eq 0 ] && [ "$passed" -gt 0 ]
