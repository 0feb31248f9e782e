# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# What other systems call Debian's packages, for ./dev, which provides say.

# A dash is for what comes with the system, its compiler or Wireshark. None of them has Leaflet, which npm brings.
package_names() {
    cat <<'END'
Debian                Fedora                Homebrew       MSYS2
g++                   gcc-c++               -              cc
cmake                 cmake                 cmake          cmake
ninja-build           ninja-build           ninja          ninja
pkg-config            pkgconf-pkg-config    pkgconf        pkgconf
tshark                wireshark-cli         wireshark      wireshark
libwireshark-dev      wireshark-devel       -              -
libglib2.0-dev        glib2-devel           glib           glib2
libxml2-dev           libxml2-devel         -              libxml2
zlib1g-dev            zlib-devel            -              zlib
libjs-leaflet         npm                   node           nodejs
python3               python3               python         python
python3-cryptography  python3-cryptography  cryptography   python-cryptography
python3-pytest        python3-pytest        pytest         python-pytest
libgtest-dev          gtest-devel           googletest     gtest
libgmock-dev          gmock-devel           -              -
libgeographiclib-dev  GeographicLib-devel   geographiclib  geographiclib
gdal-bin              gdal                  gdal           gdal
jq                    jq                    jq             jq
END
}

# name_packages DEBIAN_PACKAGE...: says what to install, and installs nothing.
name_packages() {
    local column=0 prefix='' installer package name names='' others=''
    if [[ ${MINGW_PACKAGE_PREFIX:-} ]]; then
        column=4 installer="pacman -S --needed" prefix=$MINGW_PACKAGE_PREFIX-
    elif command -v dnf >/dev/null; then
        column=2 installer="sudo dnf install"
    elif command -v brew >/dev/null; then
        column=3 installer="brew install"
    fi
    for package; do
        name=$(package_names | awk -v package="$package" -v column=$column 'column && $1 == package { print $column }')
        case $name in
        -) ;;
        '') others+=" $package" ;;
        *) names+=" $prefix$name" ;;
        esac
    done
    [[ -z $names ]] || say "this is not Debian, so install what is missing yourself: $installer$names"
    [[ -z $others ]] || say "it needs what Debian calls$others"
    [[ " $* " != *" libjs-leaflet "* ]] || say "for the map: npm install --prefix build leaflet@1"
}
