// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/precious.h"

#include "base/bytes.h"
#include "base/glib_ptr.h"

#include <glib/gstdio.h>

#include <algorithm>
#include <array>
#include <cstdio>

namespace sipgeo::report {

const char* precious_content(const std::string& path) {
    const Owned<FILE, std::fclose> file(g_fopen(path.c_str(), "rb"));
    std::array<char, 512> start{};
    const Bytes read(start.data(), file ? std::fread(start.data(), 1, start.size(), file.get()) : 0);
    if (std::ranges::any_of(read, [](char c) { return static_cast<unsigned char>(c) < '\t'; }))
        return "It holds a capture or other binary data, which a report never replaces";
    constexpr auto kKeyLines = std::to_array<Bytes>(
        {"\nCLIENT_RANDOM ", "\nCLIENT_HANDSHAKE_", "\nSERVER_HANDSHAKE_", "\n-----BEGIN "});
    const std::string lines = "\n" + std::string(read);
    const bool has_keys =
        std::ranges::any_of(kKeyLines, [&](Bytes line) { return lines.find(line) != std::string::npos; });
    return has_keys ? "It holds keys, which a report never replaces" : nullptr;
}

} // namespace sipgeo::report
