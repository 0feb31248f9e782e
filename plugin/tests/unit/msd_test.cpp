// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/number.h"
#include "formats/ecall/msd.h"
#include "tests/support/exercise.h"
#include "tests/support/samples.h"

#include <gmock/gmock.h>

namespace sipgeo::test {
namespace {

std::string from_hex(Bytes hex) {
    std::string bytes;
    for (; !hex.empty(); hex.remove_prefix(2))
        bytes += static_cast<char>(parse_unsigned(hex.substr(0, 2), 16).value_or(0));
    return bytes;
}

/// The examples of EN 15722, and a test call that knows nothing.
constexpr Bytes kVersion3 = "0324101A01C614A2873C52ABA870010010089AF166285C59A4C86408FE29C16C01054010F010";
constexpr Bytes kVersion2 = "02251C0680E30A51439E2955D43800800437F80A3105669023F8A71166932185B004150043C040";
constexpr Bytes kAllUnknown = "021E00050DC3C168E65A30A51400000010220800000007FFFFFFFFFFFFFFFFF8";

void expect_example(const std::string& bytes, Bytes vin, int64_t time, double lat, double lon) {
    Findings findings;
    const ecall::Msd msd = ecall::read(bytes, false, findings);
    ASSERT_TRUE(msd.region && msd.time && msd.heading);
    EXPECT_EQ(msd.vin->value, vin);
    EXPECT_EQ(msd.time->value, Time(std::chrono::seconds(time)));
    EXPECT_NEAR(msd.region->measures.centroid.lat, lat, 1e-6);
    EXPECT_NEAR(msd.region->measures.centroid.lon, lon, 1e-6);
    EXPECT_EQ(msd.heading->value, 90);
    EXPECT_TRUE(findings.empty());
}

TEST(Msd, TheExamplesOfTheStandard) {
    expect_example(from_hex(kVersion3), "ECALLEXAMPLE02020", 1579992331, 52.22123, 5.2387);
    expect_example(from_hex(kVersion2), "ECALLEXAMPLE02013", 1367878452, 5.2387, 52.22123);
}

TEST(Msd, ALengthOfTwoBytesAndPaddingChangeNothing) {
    expect_example(from_hex(kVersion3).insert(1, "\x80").append(100, '\xff'), "ECALLEXAMPLE02020", 1579992331,
                   52.22123, 5.2387);
}

TEST(Msd, WhatIsUnknownIsAbsent) {
    Findings findings;
    const std::string bytes = from_hex(kAllUnknown);
    const ecall::Msd msd = ecall::read(bytes, false, findings);
    EXPECT_TRUE(msd.test->value);
    EXPECT_FALSE(msd.region || msd.lat || msd.time || msd.heading);
    EXPECT_TRUE(findings.empty());
}

TEST(Msd, NoMissingByteGivesAPosition) {
    for (const Bytes hex : {kVersion3, kVersion2}) {
        const std::string whole = from_hex(hex);
        for (size_t at = 2; at < whole.size(); ++at) {
            for (const std::string& bytes : {whole.substr(0, at), std::string(whole).erase(at, 1)}) {
                Findings findings;
                EXPECT_FALSE(ecall::read(bytes, false, findings).lat) << at;
                EXPECT_TRUE(findings.has(Rule::MsdShort)) << at;
            }
            Findings findings;
            EXPECT_FALSE(ecall::read(Bytes(whole).substr(0, at), true, findings).lat) << at;
            EXPECT_TRUE(findings.empty()) << at;
        }
    }
}

TEST(Msd, NoFlippedBitBreaksAPromise) {
    for (const Bytes hex : {kVersion3, kVersion2, kAllUnknown}) {
        for (size_t bit = 0; bit < hex.size() * 4; ++bit) {
            std::string bytes = from_hex(hex);
            bytes[bit / 8] = static_cast<char>(bytes[bit / 8] ^ (1 << bit % 8));
            ASSERT_NO_THROW(exercise(invite_with_block("eCall.MSD", bytes))) << bit;
        }
    }
}

} // namespace
} // namespace sipgeo::test
