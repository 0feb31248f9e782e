// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/address.h"
#include "base/text.h"

#include <gtest/gtest.h>

#ifdef __GLIBC__
#include <arpa/inet.h>

#include <random>
#endif

namespace sipgeo {
namespace {

TEST(AddressText, IsThatOfRfc5952) {
    for (const Bytes text : {"2001:db8::2:1", "2001:db8:0:1:1:1:1:1", "2001:0:0:1::1", "2001:db8::1:0:0:1",
                             "::", "::1", "1::", "fe80::5efe:c000:201", "192.0.2.255"})
        EXPECT_EQ(Address::parse(text)->text(), text);
    EXPECT_EQ(Address::parse("2001:0DB8:0:0:0:0:0:00A1")->text(), "2001:db8::a1");
    EXPECT_EQ(Address::parse("::ffff:192.0.2.1")->text(), "192.0.2.1");
}

#ifdef __GLIBC__
TEST(AddressText, IsReadAndWrittenAsByGlibc) {
    const std::vector<Bytes> pieces = split(
        "0: 0: 0: 1: a0: Ffff: 0001: 00001: : :: :: 0 7 1.2.3.4 1.2.3. 01 255 256 . g -1 +1 0x1 %1", " ");
    std::mt19937 random(1);
    int valid = 0;
    for (int round = 0; round < 50'000; ++round) {
        std::string text;
        // Every other text starts with groups alone, or hardly any would be long and valid.
        for (size_t left = 1 + random() % 9; left > 0; --left)
            text += pieces[random() % (left > 2 && round % 2 == 0 ? 7 : pieces.size())];
        const bool is_ipv6 = contains(text, ':');
        std::array<char, 16> bytes{};
        const bool expected = inet_pton(is_ipv6 ? AF_INET6 : AF_INET, text.c_str(), bytes.data()) == 1;
        const std::optional<Address> address = Address::parse(text);
        ASSERT_EQ(address.has_value(), expected) << text;
        if (!address)
            continue;
        ++valid;
        ASSERT_EQ(address->bytes().substr(is_ipv6 ? 0 : 12), Bytes(bytes.data(), is_ipv6 ? 16 : 4)) << text;
        std::array<char, INET6_ADDRSTRLEN> written{};
        const Bytes theirs = inet_ntop(AF_INET6, address->bytes().data(), written.data(), written.size());
        // glibc has a dotted quad in the IPv4-compatible addresses, which RFC 4291 deprecates.
        ASSERT_TRUE(contains(theirs, '.') || address->text() == theirs) << text;
    }
    EXPECT_GT(valid, 500);
}
#endif

} // namespace
} // namespace sipgeo
