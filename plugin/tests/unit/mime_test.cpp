// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/cms.h"
#include "mime/inflate.h"
#include "mime/transfer_encodings.h"
#include "tests/support/samples.h"

#include <gmock/gmock.h>
#include <zlib.h>

#include <random>

namespace sipgeo::mime {
namespace {

using namespace std::string_view_literals;

constexpr int kBare = -15;
constexpr int kZlib = 15;
constexpr int kGzip = 31;

std::string compress(std::string data, int format, int level = 6, int strategy = Z_DEFAULT_STRATEGY) {
    z_stream stream{};
    EXPECT_EQ(deflateInit2(&stream, level, Z_DEFLATED, format, 8, strategy), Z_OK);
    std::string out(deflateBound(&stream, data.size()) + 16, '\0');
    stream.next_in = reinterpret_cast<Bytef*>(data.data());
    stream.avail_in = static_cast<uInt>(data.size());
    stream.next_out = reinterpret_cast<Bytef*>(out.data());
    stream.avail_out = static_cast<uInt>(out.size());
    EXPECT_EQ(deflate(&stream, Z_FINISH), Z_STREAM_END);
    out.resize(stream.total_out);
    deflateEnd(&stream);
    return out;
}

TEST(Inflate, UndoesWhatZlibDoes) {
    std::mt19937 random(1951);
    for (int i = 0; i < 90; ++i) {
        std::string data;
        for (const size_t size = i % 10 == 0 ? 70'000 : random() % 3000; data.size() < size;)
            data += random() % 3 == 0 && !data.empty() ? data.substr(random() % data.size(), random() % 300)
                                                       : std::string(1, static_cast<char>(random()));
        const int format = std::array{kBare, kZlib, kGzip}.at(i % 3);
        const Decoded decoded =
            inflate(compress(data, format, i % 7, i % 4 == 0 ? Z_FIXED : Z_DEFAULT_STRATEGY), data.size());
        ASSERT_EQ(decoded.outcome, Decoding::Whole) << i;
        ASSERT_TRUE(decoded.data == data) << i;
    }
}

TEST(Inflate, NeverPassesOffDamagedDataAsWhole) {
    const std::string text = test::presence(test::device(test::point("48.2082 16.3738")));
    for (const int format : {kZlib, kGzip}) {
        const std::string good = compress(text, format);
        for (size_t at = 2; at < good.size(); ++at) {
            const Decoded start = inflate(Bytes(good).substr(0, at), text.size());
            ASSERT_EQ(start.outcome, Decoding::EndedEarly);
            ASSERT_TRUE(text.starts_with(start.data));

            std::string bad = good;
            bad[at] ^= 4;
            const Decoded damaged = inflate(bad, 2 * text.size());
            ASSERT_TRUE(damaged.outcome != Decoding::Whole || damaged.data == text) << at;
        }
    }
}

TEST(Inflate, StopsAtTheLimit) {
    const Decoded decoded = inflate(compress(std::string(5'000'000, ' '), kGzip), 1000);
    EXPECT_EQ(decoded.outcome, Decoding::TooLarge);
    EXPECT_LE(decoded.data.size(), 1001U);
}

TEST(Inflate, JoinsTheMembersOfGzipAndIgnoresWhatFollows) {
    const Decoded decoded = inflate(compress("ab", kGzip) + compress("cd", kGzip) + "\r\n", 4);
    EXPECT_EQ(decoded.outcome, Decoding::Whole);
    EXPECT_EQ(decoded.data, "abcd");
}

TEST(Transfer, Base64VectorsOfRfc4648) {
    EXPECT_EQ(decode_base64("").data, "");
    EXPECT_EQ(decode_base64("Zg==").data, "f");
    EXPECT_EQ(decode_base64("Zm8").data, "fo");
    EXPECT_EQ(decode_base64("Zm9v\r\nYmFy").data, "foobar");
    EXPECT_EQ(decode_base64("Zm9v!mFy").outcome, Decoding::Corrupt);
    EXPECT_EQ(decode_base64("Zg==Zg==").outcome, Decoding::Corrupt);
}

TEST(Transfer, QuotedPrintableAndChunked) {
    EXPECT_EQ(decode_quoted_printable("a=3D\"b=\r\nc= \nd=c3=A4=?=").data, "a=\"bcdä=?");
    EXPECT_EQ(decode_chunked("2;x=y\r\nab\r\nA\r\n0123456789\r\n0\r\n\r\n").data, "ab0123456789");
    EXPECT_EQ(decode_chunked("5\r\nab").outcome, Decoding::EndedEarly);
}

TEST(Cms, JoinsTheSegmentsOfStreamedContent) {
    const Bytes ber =
        "\x30\x80\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02\xa0\x80\x30\x80\x02\x01\x01\x31\x00"
        "\x30\x80\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x01\xa0\x80\x24\x80\x04\x02xy\x04\x81\x01z\0\0"sv;
    EXPECT_EQ(signed_content(ber), "xyz");
    for (size_t size = 0; size < ber.size(); ++size)
        EXPECT_TRUE(Bytes("xyz").starts_with(signed_content(ber.substr(0, size)).value_or("")));
}

} // namespace
} // namespace sipgeo::mime
