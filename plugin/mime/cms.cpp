// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/cms.h"

#include <cstdint>

namespace sipgeo::mime {
namespace {

constexpr uint8_t kInteger = 0x02;
constexpr uint8_t kOctets = 0x04;
constexpr uint8_t kObjectId = 0x06;
constexpr uint8_t kSegmentedOctets = 0x24;
constexpr uint8_t kSequence = 0x30;
constexpr uint8_t kSet = 0x31;
constexpr uint8_t kExplicitZero = 0xa0;
constexpr Bytes kSignedDataId = "\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02";

/// Steps into the element at the start of `rest` if it has `tag`, and gives its length: 0 if indefinite.
std::optional<size_t> enter(Bytes& rest, uint8_t tag) {
    constexpr uint8_t kLongForm = 0x80;
    if (rest.size() < 2 || static_cast<uint8_t>(rest[0]) != tag)
        return std::nullopt;
    const auto first = static_cast<uint8_t>(rest[1]);
    const size_t length_bytes = first < kLongForm ? 0 : first - kLongForm;
    if (length_bytes > 4 || rest.size() < 2 + length_bytes)
        return std::nullopt;
    size_t length = first < kLongForm ? first : 0;
    for (const char byte : rest.substr(2, length_bytes))
        length = length * 256 + static_cast<uint8_t>(byte);
    rest.remove_prefix(2 + length_bytes);
    return length;
}

/// Takes the element at the start of `rest` if it has `tag`, and gives what is there of its content.
std::optional<Bytes> take(Bytes& rest, uint8_t tag) {
    const std::optional<size_t> length = enter(rest, tag);
    if (!length)
        return std::nullopt;
    const Bytes content = rest.substr(0, *length);
    rest.remove_prefix(content.size());
    return content;
}

} // namespace

std::optional<std::string> signed_content(Bytes ber) {
    const bool in_signed_data = enter(ber, kSequence) && take(ber, kObjectId) == kSignedDataId &&
                                enter(ber, kExplicitZero) && enter(ber, kSequence);
    if (!in_signed_data)
        return std::nullopt;
    std::string content;
    const bool has_content = take(ber, kInteger) && take(ber, kSet) && enter(ber, kSequence) &&
                             take(ber, kObjectId) && enter(ber, kExplicitZero);
    if (!has_content)
        return content;
    enter(ber, kSegmentedOctets);
    while (const std::optional<Bytes> segment = take(ber, kOctets))
        content += *segment;
    return content;
}

} // namespace sipgeo::mime
