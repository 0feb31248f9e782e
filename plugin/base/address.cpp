// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/address.h"

#include "base/number.h"
#include "base/text.h"

// GLib reads addresses only in GIO, which Wireshark does not load; and inet_pton() and inet_ntop() differ
// from one system to the next.

namespace sipgeo {
namespace {

constexpr Bytes kMappedPrefix("\0\0\0\0\0\0\0\0\0\0\xff\xff", 12);
constexpr size_t kBits = 128;
constexpr size_t kIpv6Size = kBits / 8;

/// The bytes of a dotted quad. A leading zero means octal to some readers, so it is refused.
std::optional<std::string> read_ipv4(Bytes text) {
    if (std::ranges::count(text, '.') != 3)
        return std::nullopt;
    std::string bytes;
    for (; bytes.size() < 4; text = past(text, '.')) {
        const Bytes digits = until(text, ".");
        const std::optional<uint64_t> number = parse_unsigned(digits);
        if (!number || *number > 0xff || (digits.size() > 1 && digits.front() == '0'))
            return std::nullopt;
        bytes += static_cast<char>(*number);
    }
    return bytes;
}

/// The bytes of groups with one colon between them, of which the last may be a dotted quad.
std::optional<std::string> read_groups(Bytes text) {
    if (text.ends_with(':'))
        return std::nullopt;
    std::string bytes;
    for (; !text.empty(); text = past(text, ':')) {
        if (const std::optional<std::string> quad = read_ipv4(text))
            return bytes + *quad;
        const Bytes digits = until(text, ":");
        const std::optional<uint64_t> number = parse_unsigned(digits, 16);
        if (!number || digits.size() > 4)
            return std::nullopt;
        bytes += {static_cast<char>(*number >> 8), static_cast<char>(*number)};
    }
    return bytes;
}

/// RFC 4291 §2.2.
std::optional<std::string> read_ipv6(Bytes text) {
    const size_t gap = text.find("::");
    const std::optional<std::string> head = read_groups(text.substr(0, gap));
    if (gap == Bytes::npos)
        return head && head->size() == kIpv6Size ? head : std::nullopt;
    const std::optional<std::string> tail = read_groups(text.substr(gap + 2));
    if (!head || !tail || contains(text.substr(0, gap), '.') || head->size() + tail->size() >= kIpv6Size)
        return std::nullopt;
    return *head + std::string(kIpv6Size - head->size() - tail->size(), '\0') + *tail;
}

unsigned byte_at(Bytes bytes, size_t index) {
    return static_cast<uint8_t>(bytes[index]);
}

/// RFC 5952 §4: "::" stands for the first of the longest runs of two or more zero groups.
std::string format_ipv6(Bytes bytes) {
    std::string text = ":";
    for (size_t i = 0; i < bytes.size(); i += 2) {
        std::array<char, 4> digits{};
        const unsigned group = byte_at(bytes, i) << 8 | byte_at(bytes, i + 1);
        text.append(digits.data(),
                    std::to_chars(digits.data(), digits.data() + digits.size(), group, 16).ptr);
        text += ':';
    }
    for (Bytes zeros = ":0:0:0:0:0:0:0:0:"; zeros != ":0:"; zeros.remove_suffix(2))
        if (const size_t at = text.find(zeros); at != std::string::npos) {
            text.replace(at, zeros.size(), "::");
            break;
        }
    if (!text.ends_with("::"))
        text.pop_back();
    return text.starts_with("::") ? text : text.substr(1);
}

} // namespace

std::optional<Address> Address::from_bytes(Bytes bytes) {
    constexpr size_t kIpv4Bytes = 4;
    Address address;
    if (bytes.size() == kIpv4Bytes) {
        std::copy_n(kMappedPrefix.data(), kMappedPrefix.size(), address.bytes_.data());
        std::copy_n(bytes.data(), kIpv4Bytes, address.bytes_.data() + kMappedPrefix.size());
    } else if (bytes.size() == address.bytes_.size()) {
        std::copy_n(bytes.data(), address.bytes_.size(), address.bytes_.data());
    } else {
        return std::nullopt;
    }
    return address;
}

std::optional<Address> Address::parse(Bytes text) {
    const std::optional<std::string> bytes = sipgeo::contains(text, ':') ? read_ipv6(text) : read_ipv4(text);
    return bytes ? from_bytes(*bytes) : std::nullopt;
}

bool Address::is_ipv4() const {
    return bytes().starts_with(kMappedPrefix);
}

std::string Address::text() const {
    if (!is_ipv4())
        return format_ipv6(bytes());
    const Bytes quad = bytes().substr(kMappedPrefix.size());
    return concat(byte_at(quad, 0), ".", byte_at(quad, 1), ".", byte_at(quad, 2), ".", byte_at(quad, 3));
}

std::optional<Network> Network::parse(Bytes text) {
    const Bytes host = until(text, "/");
    const std::optional<Address> base = Address::parse(host);
    const size_t width = sipgeo::contains(host, ':') ? kBits : 32;
    const std::optional<uint64_t> prefix = host == text ? width : parse_unsigned(past(text, '/'));
    if (!base || !prefix || *prefix > width)
        return std::nullopt;
    return Network(*base, kBits - width + *prefix);
}

bool Network::contains(const Address& address) const {
    // ::/0 is all of IPv6, and none of IPv4.
    if (address.is_ipv4() && bits_ < kMappedPrefix.size() * 8)
        return false;
    const size_t whole = bits_ / 8;
    if (address.bytes().substr(0, whole) != base_.bytes().substr(0, whole))
        return false;
    return bits_ % 8 == 0 ||
           static_cast<uint8_t>(address.bytes()[whole] ^ base_.bytes()[whole]) >> (8 - bits_ % 8) == 0;
}

} // namespace sipgeo
