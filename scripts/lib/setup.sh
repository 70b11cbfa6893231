# shellcheck shell=bash
# Installing and building, for the scripts beside this folder. All output goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# shellcheck disable=SC2034  # each script uses some of these
{
  program_packages=(cmake ninja-build make g++ pkg-config verilator libsystemc-dev libfmt-dev
    libxxhash-dev nlohmann-json3-dev libtomlplusplus-dev libfftw3-dev libsndfile1-dev libpng-dev
    libarchive-dev libpugixml-dev zlib1g-dev libjs-chart.js)
  power_packages=(yosys qflow-tech-osu018)
  packaging_packages=(dpkg-dev file python3-wheel)
  test_packages=(libgtest-dev libgmock-dev librapidcheck-dev iverilog gtkwave chromium jq clang
    opensta ccache ghdl python3-numpy python3-matplotlib python3-pytest "${power_packages[@]}")
  slurm_packages=(slurmctld slurmd slurm-client munge)
  lint_packages=(clang-format clang-tidy shellcheck flake8 mypy)
  # Debian's packages are for this one, whichever comes first on the PATH.
  python=/usr/bin/python3
}

fail() {
  echo "fftsim: $*" >&2
  exit 3
}

# Installs those of these Debian packages that are missing. Elsewhere, CMake names what it lacks.
install_packages() {
  command -v dpkg-query >/dev/null || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) || true
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "as root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "fftsim: installing ${missing[*]}" >&2
  {
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } >&2 </dev/null || fail "could not install ${missing[*]}"
}

# configure FOLDER [CMAKE_OPTION...]
configure() {
  local folder=$1 generator=()
  shift
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >&2 </dev/null ||
    fail "CMake could not configure $folder"
}

# build FOLDER TARGET [CMAKE_OPTION...]
# Says nothing if nothing has changed. Several scripts may call it at once.
build() {
  local folder=$1 target=$2
  shift 2
  mkdir -p "$folder" || fail "cannot create $folder"
  (
    flock 9
    # Until a target has been built, its libraries may have been missing when CMake last looked.
    [[ -x $folder/$target ]] || configure "$folder" "$@"
    cmake --build "$folder" --target "$target" --parallel "$(nproc)" </dev/null 2>&1 |
      sed -u -E '/no work to do|Re-checking globbed|Built target/d' >&2
    ((PIPESTATUS[0] == 0)) || fail "the build of $target failed"
  ) 9>"$folder/.lock"
}
