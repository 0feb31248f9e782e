# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash disable=SC2154 # ./dev sets the variables
# The work of ./dev windows, which provides need, compile and the like.

# test_on_windows PYTEST_OPTION...
test_on_windows() {
    need "${build_packages[@]}" "${tool_packages[@]}" python3-pytest python3-pytest-xdist dpkg-dev meson flex \
        g++-mingw-w64-x86-64-posix lib{z,gcrypt,gpg-error}-mingw-w64-dev wine wine64
    SIPGEO_WINDOWS=$(realpath -m "${SIPGEO_WINDOWS:-$build/windows-tshark}")
    export SIPGEO_WINDOWS SIPGEO_MINGW_PREFIX=$SIPGEO_WINDOWS/prefix
    "$tools/windows/build_tshark.sh" "$SIPGEO_WINDOWS"

    compile release
    say "building the preset windows"
    # Afresh, or CMake would remember the libraries of another SIPGEO_WINDOWS.
    quietly in_root cmake --preset windows -G Ninja --fresh
    quietly cmake --build "$build/windows" --target sipgeo --parallel "$cores"

    cd "$root/plugin/tests" || exit
    SIPGEO_BUILD=$build $python -B -m pytest -q -o "pythonpath=tools tshark" --numprocesses "$cores" windows "$@"
}
