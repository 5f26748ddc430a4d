#!/usr/bin/env bash
# Installs the command in each of the three ways, and runs the README's example with it from another folder.

# shellcheck source=scripts/tools.sh
source "$(dirname "$0")/../scripts/tools.sh"

checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cargo package --quiet --locked --allow-dirty --no-verify --target-dir "$scratch"
tar -xzf "$scratch"/package/*.crate -C "$scratch"
example=$(sed -n '/^spider-lab /p' README.md)
[ -n "$example" ] || fail "The README has no example."

try() {
  # Unoptimised builds that share their dependencies keep this to a minute or two.
  cargo install --quiet --locked --debug --force --target-dir "$checkout/target/install" --root "$scratch/root" "$@"
  mkdir -p "$scratch/elsewhere"
  (cd "$scratch/elsewhere" && PATH=$scratch/root/bin:$PATH bash -euc "$example" >printed)
  grep -q '^SpiderBoost  *reached' "$scratch/elsewhere/printed" || fail "cargo install $* gave a command that does not work."
  rm -r "$scratch/elsewhere" "$scratch/root"
}

try --path .
try --path "$scratch"/spider-lab-*/
try --git "file://$checkout"
