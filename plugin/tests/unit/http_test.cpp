// SPDX-License-Identifier: GPL-2.0-or-later
#include "http/http2.h"
#include "mime/body.h"

#include <gmock/gmock.h>

namespace sipgeo::http {
namespace {

std::string decoded_body(const Message& message) {
    Buffers buffers;
    Findings findings;
    const mime::Body body = mime::read_body(message.headers, message.body, message.cut, buffers, findings);
    return body.parts.empty() ? "" : std::string(mime::decode(body.parts.front(), buffers, findings)->bytes);
}

TEST(Http1, ARequestHasABodyByLengthOrInChunks) {
    const auto body_of = [](Bytes text) { return decoded_body(*read_message({text})); };
    EXPECT_EQ(body_of("POST / HTTP/1.1\r\nContent-Length: 4\r\n\r\n<a/>GET / HTTP/1.1\r\n\r\n"), "<a/>");
    EXPECT_EQ(body_of("POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\n<a\r\n2\r\n/>\r\n0\r\n\r\n"),
              "<a/>");
    EXPECT_EQ(body_of("GET / HTTP/1.1\r\n\r\nGET / HTTP/1.1\r\n\r\n"), "");
}

Http2Frame post(uint32_t stream) {
    return {stream,
            false,
            {{":method", "POST"},
             {":authority", "lis.example.com"},
             {":path", "/loc"},
             {"content-type", "text/xml"}}};
}

Http2Frame last_data(uint32_t stream) {
    return {stream, true, {}, true};
}

TEST(Http2, ARequestInOnePacketIsOneMessage) {
    const auto gathered = Http2Streams().add(std::array{post(1), post(3), last_data(1)}, 1, 2);
    ASSERT_EQ(gathered.size(), 2U);
    EXPECT_EQ(gathered[0].last_frame, 2U);
    EXPECT_FALSE(gathered[0].continuation);
    EXPECT_NE(gathered[0].channel, gathered[1].channel);

    const Message message = as_message({gathered[0].head, true}, "<a/>");
    EXPECT_EQ(message.uri, "http://lis.example.com/loc");
    EXPECT_EQ(mime::media_type(message.headers), "text/xml");
    EXPECT_EQ(decoded_body(message), "<a/>");
}

TEST(Http2, ABodyInALaterPacketContinuesItsRequest) {
    Http2Streams streams;
    const auto first = streams.add(std::array{post(1)}, 1, 2);
    EXPECT_THAT(streams.add(std::array{last_data(1)}, 1, 3), testing::IsEmpty())
        << "that is the server's half";
    const auto second = streams.add(std::array{last_data(1)}, 1, 2);
    ASSERT_EQ(first.size(), 1U);
    ASSERT_EQ(second.size(), 1U);
    EXPECT_FALSE(first[0].continuation);
    EXPECT_TRUE(second[0].continuation);
    EXPECT_EQ(second[0].channel, first[0].channel);
    EXPECT_EQ(second[0].head, first[0].head);
}

} // namespace
} // namespace sipgeo::http
