// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/uri.h"

#include "base/text.h"
#include "base/uri.h"

namespace sipgeo::sip {
Bytes uri_of(Bytes name_addr) {
    // Only a quoted display name can hold a bracket of its own.
    const size_t open = contains(name_addr, '"') ? name_addr.rfind('<') : name_addr.find('<');
    return trim(open == Bytes::npos ? until(name_addr, ";") : until(name_addr.substr(open + 1), ">"));
}

std::string dialled_number(Bytes uri) {
    const Bytes user = past(uri, ':');
    if (user.empty() || is_letter(user.front()) || !is_any_of(scheme_of(uri), {"tel", "sip", "sips"}))
        return {};
    std::string number = percent_decode(until(user, "@;"));
    std::erase_if(number, [](char c) { return contains("-.()", c); });
    return number;
}

} // namespace sipgeo::sip
