#!/usr/bin/env bash
# Writes the passwords that docker-compose.yml needs into .env, or into the file named. It never replaces an existing file.
set -euo pipefail
file=${1:-"$(dirname "$0")/../.env"}
umask 077
set -o noclobber
for name in ADMIN INTAKE RISK OPTIMIZATION PUBLISHING CONSOLE; do
  echo "${name}_PASSWORD=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')"
done > "$file"
