# The Debian 12 packages that the project needs, and a function that installs the missing ones.
# shellcheck shell=bash disable=SC2034

build_packages=(
  g++ cmake ninja-build pkg-config libboost-dev libeigen3-dev libflint-arb-dev libflint-dev libgmp-dev libmpfr-dev
  libginac-dev librapidcheck-dev libcli11-dev nlohmann-json3-dev libtomlplusplus-dev libfmt-dev libtbb-dev
  libboost-filesystem-dev libmd-dev zlib1g-dev pybind11-dev python3-dev python3-venv
)
formal_packages=(coq)
test_packages=(
  catch2 git parallel chromium dpkg-dev file python3 python3-pytest python3-numpy python3-scipy python3-mpmath
  python3-gmpy2 python3-jsonschema python3-pip python3-setuptools python3-wheel python3-yaml python3-pandas
  "${formal_packages[@]}" libcoq-interval
)
command -v node >/dev/null || test_packages+=(nodejs)
lint_packages=(clang clang-format clang-tidy flake8 mypy)

install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    return  # Not Debian: CMake will name whatever it cannot find.
  fi
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  # Newer releases have Arb inside FLINT.
  if [[ -f /usr/include/flint/arb.h ]]; then
    mapfile -t missing < <(printf '%s\n' "${missing[@]}" | grep -vx -e libflint-arb-dev -e '')
  fi
  if [[ ${#missing[@]} -eq 0 ]]; then
    return
  fi
  echo "Installing: ${missing[*]}" >&2
  if [[ $(id -u) -ne 0 ]]; then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and sudo is not there. As root, run: apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  {
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } >&2 </dev/null
}
