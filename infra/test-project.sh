#!/usr/bin/env bash
# Runs one test project that is already built: test-project.sh RESULTS_FOLDER PROJECT [xUnit's arguments]. infra/test.sh calls it.
set -euo pipefail
results=$(realpath "$1")
project=$2
shift 2
cd "$(dirname "$0")/../tests/$project/bin/Debug/net10.0"

# The two long projects decide when the run ends. The others yield to them, and use the cores while those wait for a server.
case $project in
  Dispatch.SystemTests | Dispatch.BrowserTests) niceness=0 ;;
  *) niceness=10 ;;
esac

# A test that hangs is named after five minutes, and ends its project after thirty.
nice -n "$niceness" timeout --foreground 30m "./$project" -noLogo -noColor -longRunning 300 -result-trx "$results/$project.trx" "$@" || exit 1
