#!/usr/bin/env bash
# Installs the last commit in both of the README's ways, by the README's own words, and runs the demo from each. It works in an empty
# folder, as an ordinary user with a new home and no PostgreSQL on the path, and deletes the checkout first. The first fetches
# PostgreSQL with apt; the second from conda-forge, if the machine has a client for that. It takes some minutes.
set -euo pipefail
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false

fail() { echo "FAILED: $*" >&2; exit 1; }

# Prepares the folder, and runs the rest of this script in it.
if [ "${1:-}" != --inside ]; then
  cd "$(dirname "$0")/.."
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  git clone --quiet --bare --no-hardlinks . "$work/dispatch.git"
  cp infra/test-install.sh README.md "$work"
  mkdir "$work/path"
  ln -s /usr/bin/* "$work/path"
  rm -f "$work"/path/{pg_*,initdb,postgres,psql}
  for tool in bash sh git dotnet node npm curl; do
    ln -sf "$(command -v $tool)" "$work/path" || fail "$tool is not installed"
  done

  if conda=$(type -P micromamba mamba conda | head -1); [ -n "$conda" ]; then
    ln -sf "$conda" "$work/path"
  fi

  inside=(env PATH="$work/path" bash "$work/test-install.sh" --inside "$work")
  if [ "$(id -u)" -eq 0 ]; then
    chown -hR nobody "$work"
    inside=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups "${inside[@]}")

    # Dispatch also looks where Debian puts PostgreSQL. Root can hide that folder from this run alone.
    if [ -d /usr/lib/postgresql ] && unshare --mount true 2>/dev/null; then
      inside=(unshare --mount sh -c 'mount -t tmpfs none /usr/lib/postgresql && exec "$@"' sh "${inside[@]}")
    fi
  fi

  cd "$work"
  "${inside[@]}"
  exit
fi

work=$2
unset ConnectionStrings__Postgres ConnectionStrings__RabbitMq ASPNETCORE_URLS DOTNET_CLI_HOME "${!XDG_@}"
DOTNET_ROOT=$(dotnet --list-sdks | awk -F'[][]' '{ sub("/sdk$", "", $2); print $2; exit }')
export DOTNET_ROOT

# The README's first block of commands that holds these words.
readme() {
  awk -v words="$1" '/^```sh/ { block = ""; next } /^```/ && index(block, words) { printf "%s", block; exit } { block = block $0 "\n" }' \
    "$work/README.md" | grep . || fail "the README has no '$1'"
}

move_in() {
  export HOME=$work/$1 TMPDIR=$work/$1/tmp PATH=$work/$1/.dotnet/tools:$work/path
  mkdir -p "$HOME/install" "$HOME/any folder" "$TMPDIR"
  cd "$HOME/install"
}

run_demo() {
  cd "$HOME/any folder"
  rm -rf "$HOME/install" "$HOME/.nuget"
  echo "dispatch $(dispatch --version), installed in ${HOME##*/}"
  dispatch demo --seconds 1 --urls http://127.0.0.1:0 --out plan.json 2>demo.log &
  demo=$!
  trap 'kill $demo 2>/dev/null && wait $demo' EXIT
  until url=$(grep 'Serving until' demo.log | grep -o 'http://[0-9.:]*'); do
    kill -0 $demo 2>/dev/null || fail "the demo stopped: $(cat demo.log)"
    sleep 1
  done

  page=$(curl --silent --fail --location --noproxy '*' "$url") || fail "the console has no first page"
  assets=$(grep -oE '/assets/[^"]+' <<<"$page") || fail "the first page names no styles or scripts"
  for asset in $assets; do
    curl --silent --fail --noproxy '*' --output asset "$url$asset" && [ -s asset ] || fail "$asset is missing or empty"
  done

  trap - EXIT
  kill $demo
  wait $demo || fail "the demo exited with $?: $(cat demo.log)"
  grep -q '"lottery"' plan.json || fail "the demo wrote no lottery"
  grep -q $'\e' demo.log && fail "the demo wrote colours to a file"
  if ! grep 'No PostgreSQL is installed' demo.log; then
    compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || fail "the demo did not say that it fetched PostgreSQL"
    echo "NOT TRIED: fetching PostgreSQL, because the machine's own was found. Run this as root, who can hide it."
  fi

  dispatch backup --out week.dump 2>backup.log || fail "the backup failed: $(cat backup.log)"
  grep -q 'No PostgreSQL' backup.log && fail "PostgreSQL was fetched twice"
  dispatch restore week.dump --data restored
  dispatch audit verify --vault V --data restored
}

move_in from-git
URL=file://$work/dispatch.git bash -euc "$(readme 'git clone')"
cp -r packages "$work/packages"
ls -l packages
rm -rf "$work/dispatch.git"
run_demo

move_in from-package
[ -z "$(type -P micromamba mamba conda)" ] || rm -f "$work/path/apt-get"
cp -r "$work/packages" .
bash -euc "$(readme 'git clone' | grep 'tool install')"
run_demo
echo "Both installations ran the demo."
