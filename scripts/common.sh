# Sourced by the other scripts, from the root of the repository.

target=$(cargo metadata --no-deps --format-version 1 |
  sed -E 's/.*"target_directory":"([^"]*)".*/\1/')

# Cargo chooses a dependency's features by the packages that a command names, and compiles it again
# when they differ. Naming the whole workspace every time lets all the scripts share one build.
shared_build=(--locked --workspace)

exists() { compgen -G "$1" >/dev/null; }

# Prints the processor seconds that one stage still needs, and its name, unless it is built.
# docs/performance.md has the measurement behind these figures.
unbuilt() {
  case $1 in
    gmp)
      local caches=${XDG_CACHE_HOME:-$HOME/.cache}
      [ "$(uname)" != Darwin ] || caches=$HOME/Library/Caches
      exists "$target/debug/deps/libgmp_mpfr_sys-*.rlib" ||
        [ -d "${GMP_MPFR_SYS_CACHE:-$caches/gmp-mpfr-sys}" ] || echo 210 GMP and MPFR
      ;;
    program) exists "$target/debug/gradproof" || echo 310 gradproof ;;
    tests) exists "$target/debug/deps/catalogue-*.d" || echo 420 the tests ;;
    book) exists "$target/debug/gradproof-book" || echo 150 the book ;;
  esac
}

# Says how long a first build of the program, and of any further stages, will take.
announce() {
  local stage seconds name total=0 names=''
  for stage in gmp program "$@"; do
    read -r seconds name <<<"$(unbuilt "$stage")"
    [ -n "$name" ] || continue
    total=$((total + seconds))
    names+="${names:+; }$name"
  done
  [ "$total" -gt 0 ] || return 0

  # Much of the work is one step after another, so further cores add little.
  local cores most_useful=4
  cores=$(getconf _NPROCESSORS_ONLN)
  [ "$cores" -le "$most_useful" ] || cores=$most_useful
  local minutes=$(((total / cores + 59) / 60 + 1))
  echo "First build ($names): about $minutes minutes, or twice that on a slow machine." >&2
  echo "It is done once, and scripts/gradproof, scripts/test and cargo book all share it." >&2
}

# Makes a virtual environment in the first argument, unless it is there, and has pip install the rest.
python_environment() {
  scripts/setup python3
  # Debian alone ships the module that makes environments as a package of its own.
  python3 -c 'import ensurepip' 2>/dev/null || scripts/setup python3-venv
  [ -x "$1/bin/pip" ] || python3 -m venv "$1"
  "$1/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
}
