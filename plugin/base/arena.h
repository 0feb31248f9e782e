// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace sipgeo {

/// Memory for many small objects that end together. It saves the header and the rounding of an allocation
/// each, and calls no destructor.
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
    std::span<T> copy(const std::vector<T>& items) {
        T* first = allocate<T>(items.size());
        std::uninitialized_copy(items.begin(), items.end(), first);
        return {first, items.size()};
    }

    Bytes copy(Bytes text) {
        char* first = allocate<char>(text.size());
        std::ranges::copy(text, first);
        return {first, text.size()};
    }

private:
    template <class T>
    T* allocate(size_t count) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= alignof(std::max_align_t));
        const size_t size = count * sizeof(T);
        if (size == 0)
            return nullptr;
        if (std::align(alignof(T), size, next_, room_) == nullptr)
            add_block(size);
        room_ -= size;
        return static_cast<T*>(std::exchange(next_, static_cast<std::byte*>(next_) + size));
    }

    /// Blocks start small, since `tshark -M` can make an arena for every few packets.
    void add_block(size_t least) {
        room_ = std::max(least, size_t{1024} << std::min<size_t>(blocks_.size(), 6));
        next_ = blocks_.emplace_back(room_).data();
    }

    std::vector<std::vector<std::byte>> blocks_;
    void* next_ = nullptr;
    size_t room_ = 0;
};

} // namespace sipgeo
