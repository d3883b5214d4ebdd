#!/usr/bin/env bash
# Installs ids-lsp from the folder, from git (the last commit) and from the packaged crate, and checks the example with
# each from another folder. Also checks the package's licence files and the licences of all dependencies.
set -euo pipefail

repository=$(cd "$(dirname "$0")/../.." && pwd)
# The usual target folder serves all three, so that no dependency is built again.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$repository/target}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "install: $1" >&2
  exit 1
}

# Usage: try NAME EXAMPLES SOURCE...
try() {
  local root=$scratch/$1 status=0
  cargo install --quiet --locked --debug --root "$root" "${@:3}"
  mkdir "$root/elsewhere"
  cp "$2"/house.{ids,ifc} "$root/elsewhere"
  (cd "$root/elsewhere" && "$root/bin/ids-lsp" check house.ids) >"$root/output" || status=$?
  # The example has failing entities on purpose.
  [ "$status" = 1 ] || fail "from $1: the exit code is $status instead of 1"
  grep -qE '^Specifications on house\.ifc: [1-9][0-9]* passed, [1-9][0-9]* failed' "$root/output" ||
    fail "from $1: the example was not checked"
  echo "from $1: $(grep '^Specifications on' "$root/output")"
}

cd "$repository"
# A crate that offers a choice of licences is fine if one of the choices is.
cargo tree --locked --target all --edges normal,build --prefix none --format '{p}|{l}' | sed 's/ (\*)$//' | sort -u |
  awk -F'|' '{
      usable = 0
      for (i = split($2, choices, / OR |\//); i > 0; i--) usable += choices[i] !~ /GPL/
      if (!usable || $2 ~ /GPL.* AND | AND .*GPL/) { print "install: " $1 " has the licence \"" $2 "\""; refused = 1 }
    } END { print "licences: " NR " crates looked at"; exit refused }'

cargo package --quiet --locked --no-verify --allow-dirty
crate=$scratch/unpacked
mkdir "$crate"
tar xzf "$CARGO_TARGET_DIR/package/ids-lsp-$(cargo pkgid | sed 's/.*[#@]//').crate" --strip-components=1 -C "$crate"
for file in LICENSE NOTICE; do
  cmp "$file" "$crate/$file" || fail "the package does not carry $file"
done
# The archive's files are dated long ago, so cargo could take an earlier build for theirs.
find "$crate" -type f -exec touch {} +

try crate "$crate/examples" --path "$crate"
try git "$repository/examples" --git "file://$repository" --rev "$(git rev-parse HEAD)"
# Last, so that the binary left in the target folder is that of the working tree.
try path "$repository/examples" --path .
