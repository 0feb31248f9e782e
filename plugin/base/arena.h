// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"
#include "base/glib_ptr.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace sipgeo {

/// Keeps many small things in a few blocks, and frees them together without calling a destructor. They stay
/// where they are, even if the arena is moved.
class Arena {
public:
    template <class T, class... Arguments>
    T& make(Arguments&&... arguments) {
        return *std::construct_at(allocate<T>(1), std::forward<Arguments>(arguments)...);
    }

    template <class T>
    std::span<T> make_array(size_t size) {
        T* first = allocate<T>(size);
        std::uninitialized_value_construct_n(first, size);
        return {first, size};
    }

    template <class T>
    std::span<const T> keep(std::span<const T> items) {
        T* first = allocate<T>(items.size());
        std::uninitialized_copy(items.begin(), items.end(), first);
        return {first, items.size()};
    }

    /// A NUL follows the copy.
    Bytes keep(Bytes text) {
        char* copy = allocate<char>(text.size() + 1);
        copy[text.copy(copy, text.size())] = '\0';
        return {copy, text.size()};
    }

private:
    static constexpr size_t kAlignment = 8;
    static constexpr size_t kBlockSize = 4096;
    static constexpr size_t kSmallBlocks = 16;
    static constexpr size_t kSmallestAllocation = 24;

    using Blocks = std::vector<Owned<char>>;

    static char* add(Blocks& blocks, size_t size) {
        return blocks.emplace_back(static_cast<char*>(g_malloc(size))).get();
    }

    template <class T>
    T* allocate(size_t count) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
        const size_t size = (count * sizeof(T) + kAlignment - 1) / kAlignment * kAlignment;
        const bool is_large = blocks_.size() >= kSmallBlocks;
        // Wireshark leaves gaps of this size all over the heap, and its malloc slows down unless they are
        // filled.
        if (is_large && size > 0 && size <= kSmallestAllocation)
            return reinterpret_cast<T*>(add(crumbs_, size));
        if (blocks_.empty() || used_ + size > room_) {
            // The end of each block is lost, which counts less in a large one.
            room_ = std::max(size, is_large ? kSmallBlocks * kBlockSize : kBlockSize);
            add(blocks_, room_);
            used_ = 0;
        }
        return reinterpret_cast<T*>(blocks_.back().get() + std::exchange(used_, used_ + size));
    }

    Blocks blocks_;
    /// Each holds one thing.
    Blocks crumbs_;
    /// Of the last block.
    size_t room_ = 0;
    size_t used_ = 0;
};

} // namespace sipgeo
