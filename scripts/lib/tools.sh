# shellcheck shell=bash
# Finds or installs what the scripts need: first what is there, then a prebuilt program, and only
# then one compiled here. Source it from the project's root. It must run on macOS's bash 3.2.

TRUNK_VERSION=0.21.14
BINARYEN_VERSION=121
LEPTOSFMT_VERSION=0.1.33
ACTIONLINT_VERSION=1.7.12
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

# conda_program PROGRAM PACKAGE
conda_program() { from_conda "$2" && prefer "$tools/conda/bin/$1"; }

# from_release PROGRAM REPOSITORY TAG ARCHIVE: the makers' own build, from GitHub.
from_release() {
  local folder=$tools/releases/$1 program
  say "Downloading $1 $3 into $folder"
  rm -rf "$folder" && mkdir -p "$folder" &&
    curl -fsSL --connect-timeout 10 --max-time 300 -o "$folder.tar.gz" "https://github.com/$2/releases/download/$3/$4.tar.gz" &&
    tar -xzf "$folder.tar.gz" -C "$folder" && rm "$folder.tar.gz" &&
    program=$(find "$folder" -type f -name "$1") && "$program" --version >/dev/null && prefer "$program"
}

# from_source PACKAGE VERSION FLAG...: a debug build, which is ready several times sooner.
from_source() {
  say "Compiling $1 $2 into $tools, which takes some minutes"
  for_page within 1800 cargo install "$1" --version "$2" "${@:3}" --debug --force --root "$tools"
}

rust_host() { for_page rustc --print host-tuple; }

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

# Unpacks Debian 13's CHIRP, which is plain Python: Debian 12's has no IC-9700. Without apt-get the
# tests that run it are skipped.
need_chirp() {
  local folder=$tools/chirp keyring=/usr/share/keyrings/debian-archive-keyring.gpg package
  if [ -n "${RIGTAB_CHIRP:-}" ] || ! has apt-get; then return; fi
  need python3 python3 python
  if [ ! -d "$folder/root" ]; then
    say "Unpacking CHIRP into $folder"
    [ -f "$keyring" ] || from_system debian-archive-keyring none
    rm -rf "$folder" && mkdir -p "$folder/lists/partial" "$folder/cache"
    echo "deb [signed-by=$keyring] http://deb.debian.org/debian trixie main" >"$folder/sources.list"
    local apt=(within 300 apt-get -qq -o "Dir::Etc::sourcelist=$folder/sources.list" -o Dir::Etc::sourceparts=-
      -o "Dir::State::lists=$folder/lists" -o "Dir::Cache=$folder/cache" -o Acquire::Languages=none)
    (cd "$folder" && "${apt[@]}" update && "${apt[@]}" download chirp python3-serial python3-lark) >&2 ||
      { say "CHIRP could not be downloaded" && return; }
    for package in "$folder"/*.deb; do dpkg -x "$package" "$folder/unpacked"; done
    mv "$folder/unpacked" "$folder/root" && rm -rf "$folder/lists" "$folder/cache"
  fi
  export RIGTAB_CHIRP=$folder/root/usr/lib/python3/dist-packages
}

use_conda_rust() {
  [ -x "$tools/conda/bin/rustc" ] ||
    from_conda "rust=$CONDA_RUST" "rust-std-wasm32-unknown-unknown=$CONDA_RUST" || return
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
  for_page is_at_least 0.21 trunk ||
    from_release trunk trunk-rs/trunk "v$TRUNK_VERSION" "trunk-$(rust_host)" ||
    conda_program trunk "trunk=$TRUNK_VERSION" ||
    from_source trunk "$TRUNK_VERSION" --locked ||
    fail "Trunk $TRUNK_VERSION is needed. See https://trunkrs.dev"
}

# The program must have just the version of the library in Cargo.lock. Its own lock file names a
# withdrawn crate, so it is compiled without it.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [ "$(for_page wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ] ||
    from_release wasm-bindgen wasm-bindgen/wasm-bindgen "$version" "wasm-bindgen-$version-$(rust_host | sed s/-gnu/-musl/)" ||
    from_source wasm-bindgen-cli "$version" --bin wasm-bindgen --no-default-features ||
    fail "wasm-bindgen $version is needed: cargo install wasm-bindgen-cli --version $version"
}

need_wasm_opt() {
  local system=linux release=version_$BINARYEN_VERSION
  if [ "$(uname -s)" = Darwin ]; then system=macos; fi
  for_page is_at_least "$BINARYEN_VERSION" wasm-opt ||
    from_release wasm-opt WebAssembly/binaryen "$release" "binaryen-$release-$(uname -m)-$system" ||
    conda_program wasm-opt "binaryen=$BINARYEN_VERSION" ||
    fail "wasm-opt $BINARYEN_VERSION or later is needed. Install Binaryen, and run this again."
}

# Another version may lay views out differently.
need_leptosfmt() {
  [ "$(leptosfmt --version 2>/dev/null)" = "leptosfmt $LEPTOSFMT_VERSION" ] ||
    from_release leptosfmt bram209/leptosfmt "$LEPTOSFMT_VERSION" "leptosfmt-$LEPTOSFMT_VERSION-$(rust_host)" ||
    from_source leptosfmt "$LEPTOSFMT_VERSION" --locked ||
    fail "leptosfmt is needed: cargo install leptosfmt --version $LEPTOSFMT_VERSION"
}

need_actionlint() {
  local platform
  platform=$(uname -sm | tr 'DL ' 'dl_' | sed 's/x86_64/amd64/; s/aarch64/arm64/')
  has actionlint ||
    from_release actionlint rhysd/actionlint "v$ACTIONLINT_VERSION" "actionlint_${ACTIONLINT_VERSION}_$platform" ||
    conda_program actionlint actionlint ||
    fail "actionlint is needed. See https://github.com/rhysd/actionlint"
}

# Only Debian and its kin package it. Elsewhere the tests that it judges say that they skipped.
need_wsjtx() {
  has jt9 || { has apt-get && from_system wsjtx wsjtx; } || say "WSJT-X is not installed"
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

# Only Debian's package is a plain program. Elsewhere the tests take the Firefox that is installed.
need_firefox() {
  if [ -z "${RIGTAB_FIREFOX:-}" ] && ! has firefox-esr && grep -qsx ID=debian /etc/os-release; then
    from_system firefox-esr firefox || true
  fi
}

# Programs that share the radio, and a screen and a network for them. Their tests need Linux.
need_sharing_programs() {
  local entry
  has apt-get || return 0
  for entry in fldigi:fldigi Xvfb:xvfb xdotool:xdotool ip:iproute2; do
    has "${entry%:*}" || has "/sbin/${entry%:*}" || from_system "${entry#*:}" "${entry#*:}" || true
  done
}
