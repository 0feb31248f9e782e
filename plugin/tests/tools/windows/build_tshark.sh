#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-or-later
# build_tshark.sh CACHE: cross-builds tshark.exe from Debian 12's sources, unoptimised, into CACHE/wireshark/run, and
# what a plugin links with into CACHE/prefix. A step that has its mark in CACHE/done is not taken again.
set -euo pipefail
shopt -s inherit_errexit

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
cache=$1
prefix=$cache/prefix
host=x86_64-w64-mingw32
export SIPGEO_MINGW_PREFIX=$prefix PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig:/usr/$host/lib/pkgconfig
unset CMAKE_C_COMPILER_LAUNCHER CMAKE_CXX_COMPILER_LAUNCHER

# apt gets a list and a state of its own, so the system's stay as they are. Only the release's own suite is asked:
# these programs read nothing but our captures, and need no security update.
step_sources() {
    local apt=(apt-get -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD")
    mkdir -p lists/partial "$cache/src"
    # shellcheck disable=SC2016 # apt expands these
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Codename: bookworm' 'Component: main' |
        sort -u >sources.list
    [[ -s sources.list ]] || { echo "apt has no list of Debian 12's packages; run apt-get update" && false; }
    "${apt[@]}" update
    cd "$cache/src"
    "${apt[@]}" source pcre2 glib2.0 c-ares libxml2 nghttp2 lua5.2 wireshark
}

source_of() { echo "$cache/src/$1"-*/; }

# cross_cmake PACKAGE OPTION...
cross_cmake() {
    cmake -G Ninja -S "$(source_of "$1")" --toolchain "$here/../../../../cmake/mingw-toolchain.cmake" \
        -DCMAKE_BUILD_TYPE=None -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib "${@:2}"
}

step_libintl() {
    $host-gcc-posix -c "$here/libintl.c"
    $host-ar rcs "$prefix/lib/libintl.a" libintl.o
    cp "$here/libintl.h" "$prefix/include"
}

step_pcre2() {
    cross_cmake pcre2 -DBUILD_SHARED_LIBS=ON -DBUILD_STATIC_LIBS=OFF -DPCRE2_BUILD_{PCRE2GREP,TESTS}=OFF
    ninja install
}

step_glib() {
    # tshark needs neither GObject nor GIO, and only they need libffi.
    sed -i -E "/^subdir\('(gobject|gio|fuzzing)'\)|^libffi_dep/d" "$(source_of glib2.0)meson.build"
    meson setup . "$(source_of glib2.0)" --cross-file "$here/meson-cross.ini" --wrap-mode nodownload \
        --prefix "$prefix" --libdir lib --buildtype plain -Dtests=false -Dnls=disabled \
        -D{c,cpp}"_args=-I$prefix/include" -D{c,cpp}"_link_args=-L$prefix/lib"
    ninja install
}

step_cares() {
    cross_cmake c-ares -DCARES_BUILD_TOOLS=OFF -DCMAKE_C_FLAGS=-DINADDRSZ=NS_INADDRSZ
    ninja install
}

# Without iconv, which Debian does not have for MinGW.
step_libxml2() {
    cross_cmake libxml2 -DLIBXML2_WITH_{ICONV,LZMA,ZLIB,PYTHON,PROGRAMS,TESTS,HTTP,FTP,MODULES}=OFF
    ninja install
}

step_nghttp2() {
    cross_cmake nghttp2 -DENABLE_LIB_ONLY=ON -DENABLE_DOC=OFF
    sed -i /HAVE_CLOCK_GETTIME/d config.h
    ninja install
}

step_lua() {
    local lua
    lua=$(source_of lua5.2)src
    # Debian's luaconf.h includes this, for paths that Windows does not use.
    touch "$prefix/include/lua5.2-deb-multiarch.h"
    find "$lua" -name '*.c' ! -name lua.c ! -name luac.c -exec $host-gcc-posix -shared -DLUA_BUILD_AS_DLL \
        -DLUA_COMPAT_ALL -I "$prefix/include" -o "$prefix/bin/lua52.dll" "-Wl,--out-implib,$prefix/lib/liblua.dll.a" {} +
    cp "$lua"/{lua,luaconf,lualib,lauxlib}.h "$prefix/include"
}

step_wireshark() {
    local source
    source=$(source_of wireshark)
    # The parser generator has to run here, and here the case of a file's name matters.
    gcc -o lemon "$source/tools/lemon/lemon.c"
    sed -i "s|\$<TARGET_FILE:lemon>|$PWD/lemon|" "$source/cmake/modules/UseLemon.cmake"
    sed -i 's/<\(VersionHelpers\|Ws2tcpip\)\.h>/\L&/' "$source"/wsutil/{win32-utils,inet_addr,interface}.c
    grep -q feature_list.h "$source/capture/capture-wpcap.c" ||
        sed -i '/include <glib.h>/a #include <wsutil/feature_list.h>' "$source/capture/capture-wpcap.c"
    MSYSTEM=MINGW64 cross_cmake wireshark -DHAVE_C99_VSNPRINTF=1 -DCMAKE_C_FLAGS=-w -DBUILD_wireshark=OFF \
        -DENABLE_{WERROR,PCAP,GNUTLS,KERBEROS,SMI,MINIZIP}=OFF
    MSYSTEM=MINGW64 ninja tshark copy_data_files
}

# Windows looks for DLLs beside the program. The plugin is compiled against the trees, since nothing is installed.
step_layout() {
    local source run=$cache/wireshark/run
    source=$(source_of wireshark)
    cp "$prefix"/bin/*.dll /usr/$host/{bin,lib}/*.dll "$run"
    cp "$(dirname "$($host-gcc-posix -print-libgcc-file-name)")"/lib{gcc_s_seh-1,ssp-0,stdc++-6}.dll "$run"
    install -D -m 644 -t "$prefix/share/wireshark" "$run/colorfilters"
    cat >"$prefix/lib/pkgconfig/wireshark.pc" <<END
prefix=$prefix
plugindir=\${prefix}/plugins/4.0
Name: Wireshark
Description: Its source and its build for Windows
Version: $(basename "$source" | cut -d- -f2)
Requires: glib-2.0
Libs: -L$prefix/lib -lwireshark -lwiretap -lwsutil
Cflags: -I$source -I${source}include -I$cache/wireshark
END
    cp "$run"/lib{wireshark,wiretap,wsutil}.dll.a "$prefix/lib"
}

mkdir -p "$cache/done" "$prefix"/{bin,include,lib}
for step in sources libintl pcre2 glib cares libxml2 nghttp2 lua wireshark layout; do
    [[ ! -e $cache/done/$step ]] || continue
    echo "dev: for Windows: $step" >&2
    mkdir -p "$cache/$step"
    # A failure in a condition would not end the step.
    trap 'tail -n 40 "$cache/$step.log" >&2; echo "dev: failed; see $cache/$step.log" >&2' EXIT
    (cd "$cache/$step" && "step_$step") >"$cache/$step.log" 2>&1 </dev/null
    trap - EXIT
    touch "$cache/done/$step"
done
