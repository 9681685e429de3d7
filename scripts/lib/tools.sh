# shellcheck shell=bash
# Finds or installs what the scripts need: first what is there, then the usual installer, then
# conda-forge. Source it from the project's root. It must run on macOS's bash 3.2.

TRUNK_VERSION=0.21.14
BINARYEN_VERSION=121
# The first Rust from ours on for which conda-forge has the wasm32 library.
CONDA_RUST=1.96.0

tools=${XDG_CACHE_HOME:-$HOME/.cache}/rigtab-tools
export PATH="$tools/bin:$PATH:$HOME/.cargo/bin:$tools/conda/bin"
# Trunk takes no other value than true.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; fi

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# within SECONDS COMMAND...
within() {
  if has timeout; then timeout --foreground "$@"; else perl -e 'alarm shift; exec @ARGV or exit 127' "$@"; fi
}

# is_at_least VERSION COMMAND: compares the first version number that COMMAND --version prints.
is_at_least() {
  local found
  found=$("$2" --version 2>/dev/null | grep -Eo '[0-9]+(\.[0-9]+)*' | sed -n 1p) || return 1
  [ "$(printf '%s\n' "$1" "$found" | sort -t. -k1,1n -k2,2n -k3,3n | sed -n 1p)" = "$1" ]
}

# from_conda PACKAGE...
from_conda() {
  local client verb=create
  if [ -d "$tools/conda/conda-meta" ]; then verb=install; fi
  for client in micromamba mamba conda; do
    if has "$client"; then
      say "Installing $* from conda-forge into $tools/conda"
      within 900 "$client" "$verb" -q -y -p "$tools/conda" --override-channels -c conda-forge "$@" >&2
      return
    fi
  done
  say "No micromamba or conda here, so conda-forge was not tried"
  return 1
}

# prefer FILE: puts a program ahead of any older one on PATH.
prefer() { mkdir -p "$tools/bin" && ln -sf "$1" "$tools/bin/" && hash -r; }

# from_system APT_PACKAGE BREW_PACKAGE
from_system() {
  local as_root=(env)
  if has apt-get; then
    say "Installing $1 with apt-get"
    if [ "$(id -u)" != 0 ]; then
      sudo -n true 2>/dev/null || { [ -t 0 ] && sudo -v; } || return 1
      as_root=(sudo -n env)
    fi
    within 120 "${as_root[@]}" apt-get -qq update >&2 || true
    within 900 "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends "$1" >&2
  else
    has brew && say "Installing $2 with Homebrew" && within 900 brew install "$2" >&2
  fi
}

# need PROGRAM APT_PACKAGE PACKAGE_ELSEWHERE
need() {
  has "$1" || from_system "$2" "$3" || from_conda "$3" || fail "$1 is needed. Install the package $3, and run this again."
}

# Trunk and wasm-opt come too: where rustup is out of reach, so are their usual sources.
use_conda_rust() {
  [ -x "$tools/conda/bin/rustc" ] ||
    from_conda "rust=$CONDA_RUST" "rust-std-wasm32-unknown-unknown=$CONDA_RUST" \
      "trunk=$TRUNK_VERSION" "binaryen=$BINARYEN_VERSION" || return
  page_path="$tools/bin:$tools/conda/bin:$PATH"
}

# need_rust PROGRAM...: the user's own Rust if it is new enough and has these.
need_rust() {
  local least program lack=
  least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  is_at_least "$least" rustc || lack="Rust $least or later"
  for program in "$@"; do
    "$program" --version >/dev/null 2>&1 || lack=${lack:-$program}
  done
  if [ -n "$lack" ] || [ "$(command -v rustc)" = "$tools/conda/bin/rustc" ]; then
    use_conda_rust || fail "$lack is needed. See https://rustup.rs, and run this again."
    PATH=$page_path
  fi
}

# Runs a command with the Rust that has the wasm32 target, which may not be the user's own.
for_page() (PATH=${page_path:-$PATH} && "$@")

need_wasm_target() {
  if [ -d "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown" ]; then return; fi
  if [ ! -x "$tools/conda/bin/rustc" ] && has rustup; then
    say "Adding Rust's wasm32 target with rustup"
    if within 90 rustup target add wasm32-unknown-unknown; then return; fi
  fi
  use_conda_rust || fail "Rust's wasm32 target is needed: rustup target add wasm32-unknown-unknown"
}

need_trunk() {
  if for_page is_at_least 0.21 trunk; then return; fi
  say "Building Trunk $TRUNK_VERSION into $tools, which takes some minutes"
  # A debug build is ready several times sooner, and Trunk mostly waits for other programs.
  for_page within 1800 cargo install trunk --version "$TRUNK_VERSION" --locked --debug --force --root "$tools" ||
    { from_conda "trunk=$TRUNK_VERSION" && prefer "$tools/conda/bin/trunk"; } ||
    fail "Trunk $TRUNK_VERSION is needed. See https://trunkrs.dev"
}

# The program must have just the version of the library in Cargo.lock.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if [ "$(for_page wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ]; then return; fi
  say "Building wasm-bindgen $version into $tools"
  # A debug build is ready three times sooner, and its lock file names a withdrawn crate.
  for_page within 1200 cargo install wasm-bindgen-cli --version "$version" --bin wasm-bindgen \
    --no-default-features --debug --force --root "$tools" ||
    { from_conda "wasm-bindgen-cli=$version" && prefer "$tools/conda/bin/wasm-bindgen"; } ||
    fail "wasm-bindgen $version is needed: cargo install wasm-bindgen-cli --version $version"
}

download_binaryen() {
  local system=linux release=version_$BINARYEN_VERSION
  if [ "$(uname -s)" = Darwin ]; then system=macos; fi
  say "Downloading wasm-opt (Binaryen $BINARYEN_VERSION) into $tools"
  mkdir -p "$tools" &&
    curl -fsSL --connect-timeout 15 --max-time 300 \
      "https://github.com/WebAssembly/binaryen/releases/download/$release/binaryen-$release-$(uname -m)-$system.tar.gz" |
    tar -xzf - -C "$tools" && prefer "$tools/binaryen-$release/bin/wasm-opt"
}

need_wasm_opt() {
  for_page is_at_least "$BINARYEN_VERSION" wasm-opt || download_binaryen ||
    { from_conda "binaryen=$BINARYEN_VERSION" && prefer "$tools/conda/bin/wasm-opt"; } ||
    fail "wasm-opt $BINARYEN_VERSION or later is needed. Install Binaryen, and run this again."
}

need_page_tools() {
  need_wasm_target
  need_trunk
  need_wasm_bindgen
  need_wasm_opt
}

need_playwright() {
  if ! { is_at_least 20.19 node && has npm; }; then
    if ! has node; then from_system npm node || true; fi
    { is_at_least 20.19 node && has npm; } ||
      { from_conda "nodejs>=22" && prefer "$tools/conda/bin/node" && prefer "$tools/conda/bin/npm"; } ||
      fail "Node.js 20.19 or later is needed, with npm. See https://nodejs.org"
  fi
  if [ ! tests/browser/node_modules/.package-lock.json -nt tests/browser/package-lock.json ]; then
    say "Installing Playwright, axe and the JavaScript linters into tests/browser/node_modules"
    (cd tests/browser && within 600 npm ci --no-audit --no-fund) || fail "npm could not install them."
  fi
}

has_chromium() {
  node --input-type=module -e 'import { findChromium } from "./tests/browser/support/chromium.js"; process.exit(findChromium() ? 0 : 1)'
}

# conda-forge has no Chromium, and Ubuntu's is a snap, which cannot be shown a made-up port.
need_chromium() {
  if has_chromium; then return; fi
  if grep -qsx ID=debian /etc/os-release && from_system chromium chromium; then return; fi
  say "Downloading Playwright's Chromium"
  within 600 tests/browser/node_modules/.bin/playwright install --no-shell chromium ||
    fail "Chromium is needed. Install it, or set RIGTAB_CHROMIUM to where it is."
}
