// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"
#include "base/glib_ptr.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

namespace sipgeo {

/// Keeps copies of many small things in a few blocks, and frees them together. They stay where they are, even
/// if the arena is moved.
class Arena {
public:
    template <class T>
    const T* keep(std::span<const T> items) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
        T* copy = static_cast<T*>(allocate(items.size_bytes()));
        std::uninitialized_copy(items.begin(), items.end(), copy);
        return copy;
    }

    /// A NUL follows the copy.
    Bytes keep(Bytes text) {
        char* copy = static_cast<char*>(allocate(text.size() + 1));
        copy[text.copy(copy, text.size())] = '\0';
        return {copy, text.size()};
    }

private:
    static constexpr size_t kAlignment = 8;
    static constexpr size_t kBlockSize = 4096;

    void* allocate(size_t size) {
        size = (size + kAlignment - 1) / kAlignment * kAlignment;
        if (blocks_.empty() || used_ + size > kBlockSize) {
            blocks_.push_back(Owned<char>(static_cast<char*>(g_malloc(std::max(size, kBlockSize)))));
            used_ = 0;
        }
        used_ += size;
        return blocks_.back().get() + (used_ - size);
    }

    std::vector<Owned<char>> blocks_;
    /// Of the last block.
    size_t used_ = 0;
};

} // namespace sipgeo
