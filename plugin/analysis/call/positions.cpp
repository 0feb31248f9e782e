// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/positions.h"

namespace sipgeo {
namespace {

std::array<Digest, 2> position_keys(const Record& record) {
    const Digest party = digest(reinterpret_cast<uintptr_t>(record.leg), static_cast<uint64_t>(record.party));
    return {digest(party, record.source->number, record.sent_by), party};
}

} // namespace

void Positions::add(const Record& request) {
    if (const Record* older = std::exchange(request.leg->latest_position, &request))
        for (const Digest key : position_keys(*older))
            older_[key] = older;
}

const Record* Positions::before(const Record& request) const {
    const Record* latest = request.leg->latest_position;
    if (latest == nullptr)
        return nullptr;
    const bool is_own = latest->party == request.party;
    if (is_own && same_sender(*latest, request))
        return latest;
    const auto [at_sender, at_any] = position_keys(request);
    if (const Record* older = older_.find(at_sender))
        return older;
    return is_own ? latest : older_.find(at_any);
}

} // namespace sipgeo
