# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# The work of ./dev install and ./dev uninstall, which provide say and die. It keeps to the options that macOS has too.

# Asks Wireshark itself, since its folders differ between versions, users and systems.
wireshark_folder() {
    local folder
    folder=$(tshark -G folders 2>/dev/null | sed -n "s/^$1:[[:space:]]*//p")
    [[ $folder ]] || die "tshark does not name its folder for $1"
    echo "$folder"
}

# 4.4, or on macOS 4-4.
series_folder() {
    local dot=.
    [[ $(uname) != Darwin ]] || dot=-
    tshark --version 2>/dev/null | sed -nE "1s/^[^0-9]*([0-9]+)\.([0-9]+).*/\1$dot\2/p"
}

# As root, Wireshark reads the global folder alone.
installed_plugin() {
    local folder
    folder=$(wireshark_folder "$( ((EUID == 0)) && echo Global || echo Personal) Plugins") || exit
    [[ $folder =~ /[0-9]+[.-][0-9]+$ ]] || folder+=/$(series_folder)
    echo "$folder/epan/sipgeo.so"
}

installed_reader() {
    local folder
    folder=$(wireshark_folder "$( ((EUID == 0)) && echo Global || echo Personal) Lua Plugins") || exit
    echo "$folder/sipgeo_text.lua"
}

profile_folder() { echo "$(wireshark_folder "Personal configuration")/profiles/SIP Location"; }
loaded_plugins() { tshark -G plugins 2>/dev/null | awk -F'\t' '/^sipgeo\.so/ { print $NF }'; }

# put FOLDER FILE...
put() { (umask 022 && mkdir -p "$1") && install -m 644 "${@:2}" "$1"; }
checksums() { if command -v shasum >/dev/null; then shasum -a 256 "$@"; else sha256sum "$@"; fi; }

# The list of checksums tells our untouched profile from one that the user has made or changed.
profile_is_untouched() { (cd "$1" && checksums --status --check .sipgeo-installed) 2>/dev/null; }

install_reader() {
    local reader
    reader=$(installed_reader 2>/dev/null) || { say "this Wireshark has no Lua, so it will not open text" && return; }
    put "$(dirname "$reader")" "$1"
    if [[ $(tshark -G plugins 2>/dev/null) == *sipgeo_text.lua* ]]; then
        say "installed $reader, which opens text"
    else
        say "tshark does not load $reader, so it will not open text; see docs/install.md"
    fi
}

uninstall_reader() {
    local reader
    reader=$(installed_reader 2>/dev/null) || return 0
    if [[ -e $reader ]]; then rm "$reader" && say "removed $reader"; fi
}

# install_for_user PLUGIN, with the reader for text and the profile beside it.
install_for_user() {
    local plugin profile loaded
    [[ -z ${MSYSTEM:-} ]] || die "in MSYS2, install with CMake; see docs/install.md"
    plugin=$(installed_plugin)
    profile=$(profile_folder)
    put "$(dirname "$plugin")" "$1"
    loaded=$(loaded_plugins)
    [[ $loaded ]] || die "tshark does not load $plugin; see docs/install.md"
    [[ $loaded -ef $plugin ]] || die "tshark loads $loaded, and not $plugin; remove one of the two"
    say "installed $plugin, and tshark loads it"
    install_reader "$(dirname "$1")/sipgeo_text.lua"

    if [[ -e $profile ]] && ! profile_is_untouched "$profile"; then
        say "kept your own profile in $profile"
        return
    fi
    put "$profile" "$(dirname "$1")"/profile/*
    (cd "$(dirname "$1")/profile" && checksums -- *) >"$profile/.sipgeo-installed"
    say "installed the profile \"SIP Location\"; restart Wireshark to use them"
}

uninstall_for_user() {
    local plugin profile loaded
    plugin=$(installed_plugin)
    profile=$(profile_folder)
    if [[ -e $plugin ]]; then rm "$plugin" && say "removed $plugin"; else say "there is no $plugin"; fi
    uninstall_reader
    if profile_is_untouched "$profile"; then
        # Wireshark itself writes recent, with the sizes of its panes.
        (cd "$profile" && cut -c67- .sipgeo-installed | xargs rm -f recent .sipgeo-installed)
        [[ $(ls -A "$profile") ]] || rmdir "$profile"
        say "removed the profile"
    elif [[ -e $profile ]]; then
        say "kept your own profile in $profile"
    fi
    loaded=$(loaded_plugins)
    [[ -z $loaded ]] || say "tshark still loads another copy, $loaded"
}
