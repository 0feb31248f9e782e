// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/wording.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo {
namespace {

constexpr size_t kLongestPlace = 90;
constexpr size_t kLongestName = 60;

std::string describe(const held::Response& held) {
    if (held.error_code)
        return concat("HELD error ", shorten(held.error_code->value, kLongestName));
    return held.location_uris.empty()
               ? ""
               : concat("location URI ", shorten(held.location_uris.front().value, kLongestPlace));
}

} // namespace

std::string describe(const pidf::Location& location) {
    if (location.empty())
        return {};
    const bool is_default = location.geopriv != nullptr && location.geopriv->is_default();
    std::string text = location.region != nullptr ? location.region->description
                                                  : shorten(location.address->line, kLongestPlace);
    if (is_default)
        text += " (a default, not the caller's position)";
    return text;
}

std::string describe(const Claim& claim) {
    if (!claim.location.empty())
        return describe(claim.location);
    if (claim.body != nullptr && claim.body->document)
        if (const auto* response = std::get_if<held::Response>(&claim.body->document->content))
            if (std::string text = describe(*response); !text.empty())
                return text;

    const std::string uri = claim.value != nullptr ? shorten(claim.value->sent.uri, kLongestPlace) : "";
    std::string text = claim.validity == Validity::Unusable               ? "unusable"
                       : claim.value != nullptr && !claim.value->by_value ? "reference"
                                                                          : "not readable here";
    append_item(text, " ", uri);
    return text;
}

std::string describe_distance(double metres) {
    if (metres < 999.5)
        return format_rounded(metres, metres < 10 ? 1 : 0) + " m";
    return format_rounded(metres / 1000, metres < 10'000 ? 1 : 0) + " km";
}

std::string describe_source(const Claim& claim) {
    if (claim.source == kUnknownSource && claim.trust == Trust::Unattributed)
        return "unattributed";
    return concat("from ", shorten(claim.source, kLongestName), " (", name(claim.trust), ")");
}

} // namespace sipgeo
