#!/usr/bin/env bash
# What tools/run, tools/run-tests, tools/benchmark and .ci/run share: the Debian packages and the
# build. The functions write to stderr only, and never read stdin.

# The scripts source this file by its real, absolute path.
root=${BASH_SOURCE[0]%/tools/setup.sh}

declare -A packages=(
    [build]="gcc libc6-dev binutils cmake ninja-build pkg-config libflint-dev libgmp-dev
             libmpfr-dev libopenblas-dev liblapacke-dev libjansson-dev"
    [test]="libcmocka-dev python3"
    [peers]="python3 time singular-ui singular-modules singular-data macaulay2 gap-core gap-libs
             gap-gapdoc pari-gp"
    [external]="chromium texlive-latex-base parallel git dpkg-dev file man-db python3-pip
                python3-nbclient python3-ipykernel"
    [lint]="clang clang-format clang-tidy libclang-rt-dev libomp-dev flake8 mypy shellcheck"
)

say() {
    echo "envelope: $*" >&2
}

install_missing() {
    local name missing=() as_root=()
    for name; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed* ]] ||
            missing+=("$name")
    done
    ((${#missing[@]})) || return 0
    say "installing the Debian packages ${missing[*]}"
    ((EUID == 0)) || as_root=(sudo)
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
        apt-get -qq -o DPkg::Lock::Timeout=600)
    # One broken source fails the update, and is no reason not to try the others.
    "${apt[@]}" update || true
    "${apt[@]}" install --no-install-recommends "${missing[@]}" || {
        say "could not install them. As root, run: apt-get install ${missing[*]}"
        exit 2
    }
} </dev/null >&2

# need GROUP…: installs what is missing from those groups. On a system without apt it is left to
# CMake to name what is missing.
need() {
    command -v apt-get >/dev/null || return 0
    local group names=
    for group in "$@"; do
        names+=" ${packages[$group]}"
    done
    # shellcheck disable=SC2086
    install_missing $names
    # FLINT 3 contains Arb.
    [[ -e /usr/include/flint/arb.h ]] || install_missing libflint-arb-dev
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output"
        return 1
    }
}

configure() {
    local folder=$1
    shift
    # CMake refuses the cache of a checkout that has been moved or copied.
    if ! grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt"; then
        rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles"
        command -v ninja >/dev/null && set -- -G Ninja "$@"
    fi
    quietly cmake -S "$root" -B "$folder" "$@"
}

compile() {
    local command=(cmake --build "$1" --parallel "$(nproc)" --target "$2")
    if [[ -t 2 ]]; then "${command[@]}"; else quietly "${command[@]}"; fi
}

# locked FOLDER COMMAND…: runs the command while no other script works in the folder.
locked() {
    mkdir -p "$1" || exit 2
    (flock 9 && "${@:2}") 9>"$1/lock" </dev/null >&2 || {
        say "the set-up failed"
        exit 2
    }
}

release_options=(-DCMAKE_BUILD_TYPE=Release -DENVELOPE_SANITIZE=OFF)
stamp=$root/build/up-to-date

# Removing a source counts as a change too, because it touches its folder.
release_is_current() {
    [[ -e $stamp && -x $root/build/bin/envelope-analyze ]] &&
        [[ -z $(find "$root"/{CMakeLists.txt,build/CMakeCache.txt,gb,structure,tools,data} \
            -newer "$stamp" -print -quit 2>&1) ]]
}

# The stamp has the time at which the build began, so that no edit during the build is missed.
build_release() {
    release_is_current && return
    need build
    say "building in $root/build"
    configure "$root/build" "${release_options[@]}" &&
        touch "$stamp.next" &&
        compile "$root/build" product &&
        mv "$stamp.next" "$stamp"
}

need_release() {
    release_is_current || locked "$root/build" build_release
}
