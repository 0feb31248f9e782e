// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>

namespace sipgeo {

/// Stands for text that is not kept. Zero means "none", and is never the digest of anything.
using Digest = uint64_t;

inline Digest mix(Digest state, uint64_t word) {
    state = (state ^ word) * 0x9e3779b97f4a7c15U;
    return state ^ (state >> 29U);
}

inline Digest mix(Digest state, Bytes text) {
    return mix(state, uint64_t{std::hash<Bytes>{}(text)});
}

/// One digest of several strings and integers, in order.
template <class... Parts>
Digest digest(const Parts&... parts) {
    Digest state = sizeof...(parts);
    ((state = mix(state, parts)), ...);
    return state == 0 ? 1 : state;
}

/// A digest of half the size, for what is only compared with a few others.
template <class... Parts>
uint32_t short_digest(const Parts&... parts) {
    return static_cast<uint32_t>(digest(parts...)) | 1U;
}

} // namespace sipgeo
