// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/outsiders.h"

#include "analysis/call/call_identifiers.h"

namespace sipgeo {
namespace {

/// A value that a hop altered is as foreign as before, while it keeps its loc-src.
void inherit(const Record& previous, std::vector<ValueDigest>& values) {
    const std::vector<ValueDigest>& earlier = previous.location().values;
    const auto matches = match_values(earlier, values);
    for (size_t i = 0; i < values.size(); ++i)
        if (matches[i] && earlier[*matches[i]].loc_src == values[i].loc_src &&
            earlier[*matches[i]].from_outside_in != 0)
            values[i].from_outside_in = earlier[*matches[i]].from_outside_in;
}

/// A value is known again by its URI, or by its body where a B2BUA gave that another cid.
std::vector<Digest> keys_of(const ValueDigest& value, const std::vector<Digest>& calls) {
    std::vector<Digest> keys;
    for (const Digest call : calls)
        for (const Digest content : {value.uri, value.body})
            if (content != 0)
                keys.push_back(digest(call, value.loc_src, content));
    return keys;
}

} // namespace

void Outsiders::mark_values(const sip::Message& message, Record& record) {
    if (!record.details || record.source_side == Side::Unknown)
        return;
    if (record.previous != nullptr)
        inherit(*record.previous, record.details->values);

    std::vector<Digest> calls;
    for (const auto& [evidence, identifier] : call_identifiers(message))
        if (!identifier.empty())
            calls.push_back(digest(static_cast<uint64_t>(evidence), identifier));
    for (ValueDigest& value : record.details->values) {
        const std::vector<Digest> keys = value.loc_src != 0 ? keys_of(value, calls) : std::vector<Digest>();
        for (const Digest key : keys)
            if (value.from_outside_in == 0)
                value.from_outside_in = entered_in_.find(key);
        if (value.from_outside_in != 0 && record.destination_side == Side::Inside)
            for (const Digest key : keys)
                entered_in_[key] = value.from_outside_in;
    }
}

} // namespace sipgeo
