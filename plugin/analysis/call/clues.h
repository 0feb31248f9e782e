// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/record.h"

/// The keys under which a request waits to be passed on.
namespace sipgeo {

/// A request is only ever passed on as one of its own kind.
template <class Value>
Digest clue(Evidence evidence, const Value& value, Bytes method, bool in_dialog) {
    return digest(static_cast<uint64_t>(evidence), value, method, in_dialog);
}

/// The legs that B2BUAs have joined carry each party's requests from one to the next.
inline Digest dialog_clue(const sip::Message& request, const Record& record) {
    return digest(reinterpret_cast<uintptr_t>(record.leg->root), request.method,
                  static_cast<uint64_t>(record.party));
}

/// A message can have hundreds of bodies, and a few are as good a clue.
inline std::span<const BodyDigest> clue_bodies(const Record& record) {
    const std::span all(record.location().bodies);
    return all.first(std::min<size_t>(all.size(), 4));
}

} // namespace sipgeo
