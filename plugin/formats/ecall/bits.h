// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <algorithm>
#include <cstdint>

namespace sipgeo::ecall {

/// Reads unaligned PER: from the most significant bit, with no padding. Past the end it gives zeros.
class Bits {
public:
    explicit Bits(Bytes bytes) : bytes_(bytes) {}

    /// At most 32 bits, with the bytes that they touch.
    Sent<uint32_t> take(size_t count) {
        const size_t first = std::min(at_ / 8, bytes_.size());
        uint32_t value = 0;
        for (const size_t end = at_ + count; at_ < end; ++at_) {
            const uint32_t byte = at_ / 8 < bytes_.size() ? static_cast<uint8_t>(bytes_[at_ / 8]) : 0U;
            value = value << 1U | ((byte >> (7 - at_ % 8)) & 1U);
        }
        return {value, bytes_.substr(first, (at_ + 7) / 8 - first)};
    }

    Sent<bool> flag() {
        const Sent<uint32_t> bit = take(1);
        return {bit.value != 0, bit.bytes};
    }

    void skip(size_t count) { at_ += count; }

    /// More was taken than there is.
    [[nodiscard]] bool ran_out() const { return at_ > bytes_.size() * 8; }

private:
    Bytes bytes_;
    size_t at_ = 0;
};

} // namespace sipgeo::ecall
