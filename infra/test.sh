#!/usr/bin/env bash
# Runs every test, after installing the servers that they need. Arguments go to `dotnet test`.
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1

# The compiler and the test runner live too briefly to gain from profiling, as do the tests (tests/Directory.Build.props).
export DOTNET_TieredPGO=0 DOTNET_EnableWriteXorExecute=0

bash infra/install-test-servers.sh
dotnet build Dispatch.sln

# One project at a time: the system tests run real servers, and should not fight the search's tests for the cores.
results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test Dispatch.sln --no-build -m:1 --logger trx --results-directory "$results" --blame-hang-timeout 5m --blame-hang-dump-type none "$@" || status=$?

count() { cat "$results"/*.trx | grep -o '<Counters [^>]*' | grep -o " $1=\"[0-9]*" | awk -F'"' '{ sum += $2 } END { print sum + 0 }'; }
passed=$(count passed)
failed=$(($(count executed) - passed))
skipped=$(($(count total) - passed - failed))
[ "$status" -ne 0 ] && [ "$failed" -eq 0 ] && echo "The test run itself failed: see above." >&2
[ "$skipped" -eq 0 ] || echo "$skipped skipped"
echo "$passed passed, $failed failed"
[ "$status" -eq 0 ] && [ "$passed" -gt 0 ]
