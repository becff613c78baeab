#!/usr/bin/env bash
# Generates each kind of adapter with the geoframe installed in the current folder, and runs it unedited.
set -euo pipefail
geoframe=$PWD/node_modules/.bin/geoframe
cd "$(mktemp -d -p "$PWD/..")"

for start in geojson wkb minimal; do
  echo "Scaffolding $start"
  "$geoframe" new-adapter "@example/geoframe-$start" --dir "$start" --start "$start" --outlines >/dev/null
  # They have the same dependencies, so each takes over the last one's, and npm has only to confirm them.
  [[ -z ${last:-} ]] || mv "$last/node_modules" "$start/"
  (
    cd "$start"
    npm install --no-audit --no-fund --prefer-offline
    npm test
    # This command is another copy of geoframe than the one that the adapter imports.
    "$geoframe" check . | tail -n 1
    npm pack --dry-run --ignore-scripts --json | grep -c '"dist/index.d.ts"' >/dev/null
  )
  last=$start
done
