#!/usr/bin/env bash
# Records what this version promises, under tests/promises. docs/developing/compatibility.md says when to.
#   record.sh promises              adds to the snapshots, and refuses a breaking change
#   record.sh promises --breaking   rewrites them, for what has not been released
#   record.sh history               stores this version's histories, under the version in Directory.Build.props
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

case "$*" in
  promises) export DISPATCH_RECORD=additions; tests=(-class '*.SnapshotTests') ;;
  "promises --breaking") export DISPATCH_RECORD=breaking; tests=(-class '*.SnapshotTests') ;;
  history) tests=(-class '*.EventfulWeek' -class '*.DrivenHistories' -explicit only) ;;
  *) sed -n '3,5s/^# *//p' infra/record.sh >&2; exit 2 ;;
esac

bash infra/install-test-servers.sh
dotnet build tests/Dispatch.SystemTests
tests/Dispatch.SystemTests/bin/Debug/net10.0/Dispatch.SystemTests "${tests[@]}"
git status --short tests/promises
