#!/usr/bin/env bash
# Runs every test, after installing the servers that they need. Arguments go to `dotnet test`.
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

# Two projects at a time: the browser tests take turns and the system tests wait for deadlines, so neither fills two cores.
results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test Dispatch.sln --no-build -m:2 --logger trx --results-directory "$results" --blame-hang-timeout 5m --blame-hang-dump-type none "$@" || status=$?

count() { cat "$results"/*.trx | grep -o '<Counters [^>]*' | grep -o " $1=\"[0-9]*" | awk -F'"' '{ sum += $2 } END { print sum + 0 }'; }
passed=$(count passed)
failed=$(($(count executed) - passed))
skipped=$(($(count total) - passed - failed))
[ "$status" -ne 0 ] && [ "$failed" -eq 0 ] && echo "The test run itself failed: see above." >&2
[ "$skipped" -eq 0 ] || echo "$skipped skipped"
echo "$passed passed, $failed failed"
[ "$status" -eq 0 ] && [ "$passed" -gt 0 ]
