# shellcheck shell=bash
# Finds, and on request installs, what building the app needs.

# shellcheck source=scripts/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

wasm=wasm32-unknown-unknown
# Later versions need a newer Rust than Debian 12 has.
trunk_version=0.21.14
# The tool and the library that it post-processes must be the same version.
bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' "$root/Cargo.lock")
binaryen_version=$(sed -n 's/.*"binaryen": "\([^"]*\)".*/\1/p' "$root/package.json")

has_wasm_target() { [ -d "$(rustc --print target-libdir --target $wasm 2>/dev/null)" ]; }

# Takes the current toolchain if it builds WebAssembly, or else the fallback if it is ready.
select_toolchain() {
  has_wasm_target && return
  [ "$(cat /usr/lib/rustlib/$wasm/built-by 2>/dev/null)" = "$(/usr/bin/rustc -V 2>&1)" ] || return 1
  if have rustup; then
    [[ $(rustup toolchain list) = *debian-wasm* ]] || rustup toolchain link debian-wasm /usr
    export RUSTUP_TOOLCHAIN=debian-wasm
  else
    export PATH=/usr/bin:$PATH
  fi
}

has_trunk() { [ "$(trunk --version 2>/dev/null)" = "trunk $trunk_version" ]; }
has_bindgen() { [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $bindgen_version" ]; }
has_wasm_opt() { [[ $(wasm-opt --version 2>/dev/null) = *"version ${binaryen_version%%.*}"* ]]; }

require_build_tools() {
  local lacking=""
  select_toolchain || lacking+=", the $wasm target"
  has_trunk || lacking+=", Trunk $trunk_version"
  has_bindgen || lacking+=", wasm-bindgen $bindgen_version"
  have node || lacking+=", Node.js"
  has_wasm_opt || lacking+=", wasm-opt ${binaryen_version%%.*}"
  [ -z "$lacking" ] || fail "the app needs WebAssembly tools that are missing: ${lacking#, }. Run $root/scripts/setup to install them, then try again."
}

install_build_tools() {
  have cargo || fail "Rust is missing. Install it from https://rustup.rs and run this again."
  have cc || install_packages build-essential
  have npm || install_packages nodejs npm
  select_toolchain || install_wasm_target
  has_bindgen || install_crate "wasm-bindgen (about 3 minutes, once)" "wasm-bindgen-cli@$bindgen_version" --bin wasm-bindgen
  has_trunk || install_crate "Trunk (about 8 minutes, once)" "trunk@$trunk_version" --locked --no-default-features --features rustls
  if ! has_wasm_opt; then
    say "Installing wasm-opt (under a minute, once)"
    npm install --silent --prefix "$cache/tools" "binaryen@$binaryen_version"
  fi
}

install_wasm_target() {
  say "Adding Rust's WebAssembly target (under a minute, once)"
  if have rustup && rustup target add $wasm 2>/dev/null; then return; fi
  say "rustup cannot download it, so building it from Debian's packages (about 4 minutes, once)"
  "$root/scripts/lib/debian-wasm-toolchain"
  select_toolchain
}

# Unoptimised, since these tools take far longer to compile than to run.
install_crate() {
  say "Building $1"
  env -u CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --force --root "$cache/tools" "${@:2}"
}
