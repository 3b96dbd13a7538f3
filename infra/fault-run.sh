#!/usr/bin/env bash
# The long fault run: infra/fault-run.sh [SEED [VAULT_DAYS]]. CI runs the same tests with a dozen vault-days.
# TEST_RABBITMQ_SERVER may name the rabbitmq-server to run, in place of the machine's.
set -euo pipefail
cd "$(dirname "$0")/.."
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 FAULT_SEED=${1:-1} FAULT_VAULT_DAYS=${2:-200}

bash infra/install-test-servers.sh
dotnet build tests/Dispatch.SystemTests
tests/Dispatch.SystemTests/bin/Debug/net10.0/Dispatch.SystemTests -method '*Nothing_is_lost*' -showLiveOutput
