# shellcheck shell=bash
# Installs the browsers, linters and independent programs that tests and benchmarks use.

# shellcheck source=scripts/lib/build-tools.sh
source "$(dirname "${BASH_SOURCE[0]}")/build-tools.sh"

install_check_tools() {
  install_build_tools
  { cargo clippy --version && cargo fmt --version; } &>/dev/null || rustup component add clippy rustfmt
  if have apt-get; then
    install_packages chromium webkit2gtk-driver gstreamer1.0-plugins-base gstreamer1.0-plugins-good xvfb xauth \
      fonts-noto-core zint yaz pandoc shellcheck
  fi
  if ! cmp -s "$root/package-lock.json" "$root/node_modules/.installed-lock.json"; then
    say "Installing the npm packages that the checks use (about a minute)"
    (cd "$root" && npm ci --silent && cp package-lock.json node_modules/.installed-lock.json)
  fi
}
