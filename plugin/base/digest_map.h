// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/digest.h"

#include <glib.h>

#include <utility>
#include <vector>

namespace sipgeo {

/// A table from digests to small values that only grows. It takes half the memory of std::unordered_map,
/// which counts when every request of a capture has several entries.
template <class Value>
class DigestMap {
public:
    [[nodiscard]] bool empty() const { return used_ == 0; }

    /// The value for `key`, or a zero one.
    [[nodiscard]] Value find(Digest key) const { return slots_[slot_of(key)].value; }

    /// The reference is good until the next call.
    Value& operator[](Digest key) {
        if (used_ * 4 >= slots_.size() * 3)
            grow();
        Slot& slot = slots_[slot_of(key)];
        used_ += slot.key == 0 ? 1 : 0;
        slot.key = key;
        return slot.value;
    }

private:
    struct Slot {
        Digest key = 0;
        Value value{};
    };

    [[nodiscard]] size_t slot_of(Digest key) const {
        size_t at = (mix(salt_, key) >> 32U) * slots_.size() >> 32U;
        while (slots_[at].key != 0 && slots_[at].key != key)
            at = at + 1 == slots_.size() ? 0 : at + 1;
        return at;
    }

    /// By half, since a table that doubles is as much as five eighths empty.
    void grow() {
        for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(slots_.size() * 3 / 2)))
            if (slot.key != 0)
                slots_[slot_of(slot.key)] = slot;
    }

    std::vector<Slot> slots_ = std::vector<Slot>(16);
    size_t used_ = 0;
    /// Keeps a sender from choosing keys that crowd into one run of slots.
    Digest salt_ = g_random_int();
};

} // namespace sipgeo
