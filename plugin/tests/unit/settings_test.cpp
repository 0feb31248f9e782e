// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/settings.h"

#include <gmock/gmock.h>

namespace sipgeo {
namespace {

using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

Side side(const std::string& networks, Bytes address) {
    return Settings({.trusted_networks = networks}).side_of(Address::parse(address));
}

TEST(Settings, NetworksEndAtTheirPrefix) {
    EXPECT_EQ(side("192.0.2.0/25", "192.0.2.127"), Side::Inside);
    EXPECT_EQ(side("192.0.2.0/25", "192.0.2.128"), Side::Outside);
    EXPECT_EQ(side("198.51.100.7", "198.51.100.7"), Side::Inside);
    EXPECT_EQ(side("198.51.100.7", "198.51.100.6"), Side::Outside);
    EXPECT_EQ(side("2001:db8::/33", "2001:db8:7fff::1"), Side::Inside);
    EXPECT_EQ(side("2001:db8::/33", "2001:db8:8000::1"), Side::Outside);
    EXPECT_EQ(side(" ", "192.0.2.1"), Side::Unknown);
}

TEST(Settings, OneFamilyDoesNotCoverTheOther) {
    EXPECT_EQ(side("::/0", "192.0.2.1"), Side::Outside);
    EXPECT_EQ(side("0.0.0.0/0", "2001:db8::1"), Side::Outside);
    EXPECT_EQ(side("192.0.2.0/24", "::ffff:192.0.2.1"), Side::Inside);
}

TEST(Settings, AnUnreadableEntryIsNamedAndTrustsNothing) {
    for (const std::string entry :
         {"192.0.2.0/", "192.0.2.0/33", "192.0.2.0/-1", "192.0.2/24", "192.0.2.0/24x", "example.com", ","}) {
        EXPECT_EQ(side(entry, "192.0.2.0"), Side::Outside) << entry;
        EXPECT_THAT(Settings({.trusted_networks = entry}).problems(), ElementsAre(HasSubstr(entry)));
    }
    for (const std::string entry : {"*", "*.", "*example.com", "edge.*.com", "192.0.2.1"}) {
        const Settings settings({.trusted_hosts = entry});
        EXPECT_FALSE(settings.admits_host("edge.example.com")) << entry;
        EXPECT_THAT(settings.problems(), ElementsAre(HasSubstr(entry)));
    }
    EXPECT_EQ(side("nonsense,192.0.2.0/24", "192.0.2.1"), Side::Inside);
}

TEST(Settings, AProblemNeverShowsAKey) {
    const Settings settings(
        {.realm_keys = "good=C0FFEE, odd=c0ffee1, c0ffee, c0ffee=swapped, op:c0ffee, c0ffeeZ="});
    EXPECT_EQ(*settings.realm_key("GOOD"), "\xc0\xff\xee");
    EXPECT_EQ(settings.realm_key("odd"), nullptr);
    EXPECT_THAT(settings.problems(), AllOf(testing::SizeIs(5), Each(Not(HasSubstr("c0ffee"))),
                                           testing::Contains(HasSubstr("odd"))));
}

} // namespace
} // namespace sipgeo
