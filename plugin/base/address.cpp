// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/address.h"

#include "base/number.h"
#include "base/text.h"

// GLib parses addresses only in GIO, which Wireshark does not load.
#ifdef _WIN32
#include <ws2tcpip.h>
#else
#include <arpa/inet.h>
#endif

namespace sipgeo {
namespace {

constexpr Bytes kMappedPrefix("\0\0\0\0\0\0\0\0\0\0\xff\xff", 12);
constexpr size_t kBits = 128;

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
    std::array<char, 16> binary{};
    const bool is_ipv6 = sipgeo::contains(text, ':');
    if (sipgeo::contains(text, '\0') ||
        inet_pton(is_ipv6 ? AF_INET6 : AF_INET, std::string(text).c_str(), binary.data()) != 1)
        return std::nullopt;
    return from_bytes({binary.data(), is_ipv6 ? binary.size() : 4});
}

bool Address::is_ipv4() const {
    return bytes().starts_with(kMappedPrefix);
}

std::string Address::text() const {
    std::array<char, INET6_ADDRSTRLEN> buffer{};
    inet_ntop(is_ipv4() ? AF_INET : AF_INET6, bytes().substr(is_ipv4() ? kMappedPrefix.size() : 0).data(),
              buffer.data(), buffer.size());
    return buffer.data();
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
