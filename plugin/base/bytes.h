// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include <concepts>
#include <functional>
#include <list>
#include <string>
#include <string_view>
#include <vector>

namespace sipgeo {

/// A slice of a packet or of a decoded buffer. Its address says which bytes to highlight.
using Bytes = std::string_view;

/// Text that owns its characters. It converts to Bytes, but lies in no packet and would highlight nothing, so
/// the functions that take a place in a packet refuse it.
template <class T>
concept OwnedText = std::same_as<T, std::string>;

/// A value with the bytes that it was read from.
template <class T>
struct Sent {
    T value{};
    Bytes bytes;
};

using Text = Sent<std::string>;
using Number = Sent<double>;

/// From the start of `first` to the end of `last`, two slices of one buffer.
inline Bytes through(Bytes first, Bytes last) {
    return {first.data(), static_cast<size_t>(last.data() + last.size() - first.data())};
}

/// What precedes `inner` in `outer`.
inline Bytes before(Bytes outer, Bytes inner) {
    return outer.substr(0, static_cast<size_t>(inner.data() - outer.data()));
}

/// What follows `inner` in `outer`.
inline Bytes after(Bytes outer, Bytes inner) {
    return outer.substr(before(outer, inner).size() + inner.size());
}

/// Whether `inner` is a slice of `outer`. The two may belong to different buffers.
inline bool encloses(Bytes outer, Bytes inner) {
    const std::less_equal<> not_after;
    return inner.data() != nullptr && not_after(outer.data(), inner.data()) &&
           not_after(inner.data() + inner.size(), outer.data() + outer.size());
}

/// An empty vector with room for its usual size, which it would otherwise reach by several allocations.
template <class T>
std::vector<T> reserved(size_t size) {
    std::vector<T> list;
    list.reserve(size);
    return list;
}

/// Owns bytes that were not on the wire as such, so that slices of them stay valid.
class Buffers {
public:
    struct Buffer {
        const char* name;
        std::string data;
    };

    Bytes keep(const char* name, std::string data) {
        size_ += data.size();
        return buffers_.emplace_back(Buffer{name, std::move(data)}).data;
    }

    [[nodiscard]] const std::list<Buffer>& all() const { return buffers_; }
    [[nodiscard]] size_t size() const { return size_; }

private:
    std::list<Buffer> buffers_;
    size_t size_ = 0;
};

} // namespace sipgeo
