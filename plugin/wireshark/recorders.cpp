// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/recorders.h"

#include <array>

namespace sipgeo::wireshark {
namespace {

/// The tags under which a list of tagged values has the two ends: the source's, and then the destination's.
struct EndTags {
    std::array<size_t, 2> ipv4;
    std::array<size_t, 2> ipv6;
    std::array<size_t, 2> port;
};

void read_tag(const EndTags& tags, size_t tag, Bytes value, Ends& ends) {
    for (const size_t side : {0U, 1U}) {
        Endpoint& end = side == 0 ? ends.source : ends.destination;
        if (tag == tags.ipv4.at(side) || tag == tags.ipv6.at(side))
            end.address = address_at(value, 0, tag == tags.ipv4.at(side) ? kIpv4Size : kIpv6Size);
        else if (tag == tags.port.at(side) && value.size() >= 2)
            end.port = port_at(value, value.size() - 2);
    }
}

Ends ipv4_ends_at(Bytes header, size_t addresses, size_t ports) {
    return {{address_at(header, addresses, kIpv4Size), port_at(header, ports)},
            {address_at(header, addresses + kIpv4Size, kIpv4Size), port_at(header, ports + 2)}};
}

Recorded read_exported_pdu(Bytes header) {
    constexpr EndTags kTags{.ipv4{20, 21}, .ipv6{22, 23}, .port{25, 26}};
    constexpr size_t kPortType = 24;
    constexpr size_t kTcpPorts = 2;
    constexpr size_t kTagHeader = 4;
    Recorded recorded;
    while (header.size() >= kTagHeader && number_at(header, 0, 2) != 0) {
        const size_t tag = number_at(header, 0, 2);
        const Bytes value = header.substr(kTagHeader, number_at(header, 2, 2));
        read_tag(kTags, tag, value, recorded.ends);
        recorded.stream |= tag == kPortType && number_at(value, 0, 4) == kTcpPorts;
        header = after(header, value);
    }
    return recorded;
}

Ends read_hep3(Bytes header) {
    constexpr EndTags kTags{.ipv4{3, 4}, .ipv6{5, 6}, .port{7, 8}};
    constexpr size_t kChunkHeader = 6;
    Ends ends;
    header = header.substr(0, number_at(header, 4, 2));
    for (size_t at = kChunkHeader; at + kChunkHeader <= header.size();) {
        const size_t size = number_at(header, at + 4, 2);
        if (size < kChunkHeader)
            return {};
        // With the vendor, which is zero for the generic chunks.
        read_tag(kTags, number_at(header, at, 4), header.substr(at + kChunkHeader, size - kChunkHeader),
                 ends);
        at += size;
    }
    return ends;
}

Ends read_hep(Bytes header) {
    constexpr size_t kInet = 2;
    if (header.starts_with("HEP3"))
        return read_hep3(header);
    return number_at(header, 0) == 2 && number_at(header, 2) == kInet ? ipv4_ends_at(header, 8, 4) : Ends{};
}

/// The header extension that Wireshark shows as acdr.ext.
Ends read_audiocodes(Bytes header) {
    struct Layout {
        size_t flags;
        size_t extension;
    };
    constexpr size_t kFirstVersion = 5;
    constexpr auto kLayouts = std::to_array<Layout>({{11, 19}, {11, 19}, {11, 23}, {11, 24}, {15, 28}});
    constexpr size_t kIpv6Flag = 2;
    constexpr size_t kSystemTrace = 6;
    enum Media : uint8_t { kSip = 10, kTls = 33, kTlsPeek = 34 };

    const size_t version = number_at(header, 0) - kFirstVersion;
    if (version >= kLayouts.size())
        return {};
    const auto [flags, at] = kLayouts.at(version);
    const size_t media = number_at(header, flags + 2);
    if ((number_at(header, flags) & kIpv6Flag) != 0 || number_at(header, flags + 3) < 2 * (kIpv4Size + 2))
        return {};
    if (media == kTls || media == kTlsPeek)
        return ipv4_ends_at(header, at + 4, at);
    return media == kSip && number_at(header, flags + 1) == kSystemTrace ? ipv4_ends_at(header, at, at + 8)
                                                                         : Ends{};
}

} // namespace

Recorded read_recorder(Role recorder, Bytes header) {
    Recorded recorded = recorder == Role::ExportedPdu ? read_exported_pdu(header)
                        : recorder == Role::Hep       ? Recorded{read_hep(header)}
                                                      : Recorded{read_audiocodes(header)};
    // Zeros are what a recorder writes when it does not know.
    for (Endpoint* end : {&recorded.ends.source, &recorded.ends.destination})
        if (end->address &&
            end->address->bytes().substr(end->address->is_ipv4() ? 12 : 0).find_first_not_of('\0') ==
                Bytes::npos)
            end->address.reset();
    return recorded;
}

} // namespace sipgeo::wireshark
