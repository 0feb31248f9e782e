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

    template <class T>
    T* allocate(size_t count) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
        const size_t size = (count * sizeof(T) + kAlignment - 1) / kAlignment * kAlignment;
        if (blocks_.empty() || used_ + size > room_) {
            // The end of each block is lost, which counts less in a large one.
            room_ = std::max(size, blocks_.size() < 16 ? kBlockSize : 16 * kBlockSize);
            blocks_.push_back(Owned<char>(static_cast<char*>(g_malloc(room_))));
            used_ = 0;
        }
        return reinterpret_cast<T*>(blocks_.back().get() + std::exchange(used_, used_ + size));
    }

    std::vector<Owned<char>> blocks_;
    /// Of the last block.
    size_t room_ = 0;
    size_t used_ = 0;
};

} // namespace sipgeo
