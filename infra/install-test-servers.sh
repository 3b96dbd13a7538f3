#!/usr/bin/env bash
# Installs what the tests start for themselves, if it is missing. The tests never use or change a system-wide server.
set -euo pipefail

has() { for tool in "$@"; do command -v "$tool" >/dev/null && return; done; }

missing=()
has /usr/lib/postgresql/*/bin/initdb initdb || missing+=(postgresql)
has /usr/lib/rabbitmq/bin/rabbitmq-server rabbitmq-server || missing+=(rabbitmq-server)
has chromium-headless-shell chrome-headless-shell chromium chromium-browser google-chrome || missing+=(chromium)
has npm || missing+=(npm)
has curl || missing+=(curl)
[ ${#missing[@]} -eq 0 ] && exit 0

if ! has apt-get || { [ "$(id -u)" -ne 0 ] && ! has sudo; }; then
  echo "The tests need: ${missing[*]}. Install that, put it on the PATH, and run this again." >&2
  exit 2
fi

as_root() { if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi; }
apt_get() { as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@" </dev/null; }

# Debian starts a server as it installs it, and its broker listens on every address. This policy holds both back.
policy=/usr/sbin/policy-rc.d
if [ ! -e $policy ]; then
  trap 'as_root rm -f $policy' EXIT
  printf '#!/bin/sh\nexit 101\n' | as_root tee $policy >/dev/null
  as_root chmod +x $policy
fi

apt_get update || echo "Some package lists could not be fetched. Going on with the rest." >&2

# The browser tests take half the time in the headless shell, where the distribution has it.
if apt-cache show chromium-headless-shell >/dev/null 2>&1; then
  missing=("${missing[@]/#chromium/chromium-headless-shell}")
fi

echo "Installing for the tests: ${missing[*]}" >&2
apt_get install -y --no-install-recommends "${missing[@]}"

for package in "${missing[@]}"; do
  case $package in
    postgresql | rabbitmq-server) ! has systemctl || as_root systemctl disable --quiet "$package" || true ;;
  esac
done
