#!/usr/bin/env bash
# Installs geoframe outside the checkout, from a tarball and from a git URL (the last commit), and uses it.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
project=$(cd "$here/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

install_and_join() {
  echo "Installing $1"
  cd "$(mktemp -d -p "$scratch")"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --no-audit --no-fund --prefer-offline "$1"
  cp "$here/join.ts" .
  "$project/node_modules/.bin/tsc" --strict --module nodenext --target es2023 join.ts
  node join.js
}

(cd "$project" && npm pack --silent --pack-destination "$scratch")
install_and_join "$scratch"/geoframe-*.tgz
bash "$here/scaffolds.sh"
install_and_join "git+file://$project"
