# SPDX-License-Identifier: GPL-2.0-or-later
# Debian 12's Wireshark has a pkg-config file, and no CMake package.
find_package(PkgConfig REQUIRED)
pkg_check_modules(GLib REQUIRED IMPORTED_TARGET glib-2.0>=2.66)
pkg_check_modules(LibXml2 REQUIRED IMPORTED_TARGET libxml-2.0)
find_package(ZLIB REQUIRED)
pkg_check_modules(Wireshark REQUIRED IMPORTED_TARGET wireshark>=4.0)

# A plugin loads only in the major.minor that it was built for.
string(REGEX MATCH "^[0-9]+\\.[0-9]+" WIRESHARK_SERIES "${Wireshark_VERSION}")
