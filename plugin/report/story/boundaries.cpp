// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/story/boundaries.h"

#include "analysis/call/location_digest.h"
#include "analysis/rules/wording.h"
#include "base/text.h"

namespace sipgeo::report::story {

std::string describe_mapping(const lost::Mapping& mapping) {
    constexpr size_t kLongest = 100;
    // A mapping has a URI for each protocol, and a SIP call can use only its own.
    auto uri = std::ranges::find_if(mapping.uris, [](const Text& one) {
        return is_any_of(until(one.value, ":"), {"sip", "sips"});
    });
    if (uri == mapping.uris.end())
        uri = mapping.uris.begin();
    std::string text = uri != mapping.uris.end() ? as_senders_text(uri->value, kLongest) : "";
    if (!mapping.display_names.empty())
        append_item(text, " ",
                    concat("(", as_senders_text(mapping.display_names.front().value, kLongest), ")"));
    return text;
}

std::vector<size_t> Boundaries::add(const lost::Message& answer) {
    std::vector<size_t> indices;
    for (const lost::Mapping& mapping : answer.mappings) {
        for (const lost::Location& sent : mapping.boundaries) {
            const size_t count_before = indices.size();
            const auto add_part = [&](const std::optional<location::Region>& region, Bytes address) {
                indices.push_back(
                    index_of({describe_mapping(mapping), printable(mapping.service.value_or(Text()).value),
                              region, printable(address), sent.whole}));
            };
            for (const location::Shape& shape : sent.place.shapes)
                if (shape.region)
                    add_part(shape.region, {});
            for (const location::Civic& address : sent.place.addresses)
                add_part({}, address.line);
            if (indices.size() == count_before)
                add_part({}, {});
        }
    }
    return indices;
}

size_t Boundaries::index_of(Boundary boundary) {
    const Digest key =
        digest(boundary.mapping, boundary.service, boundary.region ? shape_digest(boundary.region->shape) : 0,
               boundary.address, boundary.whole);
    const auto [entry, is_new] = indices_.try_emplace(key, all_.size());
    if (is_new)
        all_.push_back(std::move(boundary));
    return entry->second;
}

} // namespace sipgeo::report::story
