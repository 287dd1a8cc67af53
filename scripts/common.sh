# shellcheck shell=bash
# What the other scripts share: installing what is missing, and building.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

# Whether the active conda environment is that of environment.yml, which needs nothing of the system.
is_conda_complete() {
  [[ -n ${CONDA_PREFIX:-} && -x $CONDA_PREFIX/bin/c++ && -d $CONDA_PREFIX/include/toml++ ]]
}

# Installs those of the Debian packages that are missing.
need() {
  is_conda_complete && return
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu. If the build fails, use environment.yml, or install your system's versions of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_libraries() {
  need g++ cmake ninja-build libboost-dev libcli11-dev libcminpack-dev libeigen3-dev libexpat1-dev libfmt-dev \
    libhdf5-dev libmuparser-dev libnlopt-dev libtomlplusplus-dev libxlsxwriter-dev libxsimd-dev libzip-dev "$@"
}

# The version of LLVM whose tools are used. Older ones cannot parse all of this C++.
llvm=22
need_llvm() {
  local tool packages=()
  for tool in "$@"; do
    packages+=("${tool/VERSION/$llvm}")
  done
  need "${packages[@]}"
}

# Makes the Python environment build/NAME with the packages of scripts/requirements/NAME.txt.
need_python() {
  local wanted=$root/scripts/requirements/$1.txt folder=$build/$1
  cmp -s "$wanted" "$folder/requirements.txt" && return
  need python3-venv
  echo "Installing into build/$1: $(xargs <"$wanted")" >&2
  python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet --no-compile --disable-pip-version-check --requirement "$wanted" >&2
  cp "$wanted" "$folder/requirements.txt"
}

# Arguments go to CMake.
configure() {
  local generator=()
  [[ -f $build/CMakeCache.txt ]] || generator=(-G Ninja)
  cmake -S "$root" -B "$build" "${generator[@]}" --log-level=WARNING "$@" >&2
}

# With --all, it is built for any machine. Otherwise a new build is for this one alone, and an old one stays as it is.
build_program() {
  need_libraries
  if [[ ${1:-} == --all ]]; then
    grep -qs 'SNAPSWEEP_THIS_MACHINE:BOOL=OFF' "$build/CMakeCache.txt" || configure -DSNAPSWEEP_THIS_MACHINE=OFF
  elif [[ ! -f $build/build.ninja && ! -f $build/Makefile ]]; then
    echo "Building snapsweep for this machine's processor, and for its GPU if it has one." >&2
    echo "That takes a minute or two, and only the first time." >&2
    configure -DSNAPSWEEP_THIS_MACHINE=ON
  fi
  NINJA_STATUS='[%f of %t done, %es] ' cmake --build "$build" --parallel "$(nproc)" --target snapsweep_command >&2
}

# What the tests need besides the libraries.
configure_with_tests() {
  need_libraries catch2 chromium hdf5-tools iproute2 libopenmpi-dev openmpi-bin python3-dev
  need_python dev
  configure -DSNAPSWEEP_THIS_MACHINE=OFF -DSNAPSWEEP_TESTS=ON -DSNAPSWEEP_PYTHON=ON -DPython_EXECUTABLE="$build/dev/bin/python"
}

# Installs the Python package into build/dev. pip works in the same folder, so nothing is compiled
# twice, and what it leaves in CMake's cache is cleared after it.
install_package() {
  "$build/dev/bin/pip" install --quiet --disable-pip-version-check --no-build-isolation --no-deps --force-reinstall \
    --config-settings build-dir="$build" "$root" >&2
  configure -U 'SKBUILD*' -U CMAKE_INSTALL_PREFIX
}
