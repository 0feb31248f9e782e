// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/samples.h"

#include "base/text.h"

#include <fstream>
#include <iterator>

namespace sipgeo::test {
namespace {

size_t little_endian(Bytes bytes, size_t at) {
    size_t value = 0;
    for (size_t i = 4; i-- > 0;)
        value = value * 256 + static_cast<unsigned char>(bytes.at(at + i));
    return value;
}

} // namespace

std::string invite(Bytes headers, Bytes body) {
    return concat("INVITE sip:help@example.net SIP/2.0\r\n"
                  "Via: SIP/2.0/TLS 198.51.100.7;branch=z9hG4bK-1\r\n"
                  "From: <sip:caller@example.com>;tag=a1\r\n"
                  "To: <sip:help@example.net>\r\n"
                  "Call-ID: test@example.com\r\n"
                  "CSeq: 1 INVITE\r\n",
                  headers, "Content-Length: ", body.size(), "\r\n\r\n", body);
}

std::string invite_with(Bytes xml, Bytes more_headers) {
    return invite(concat("Geolocation: <cid:loc@example.com>\r\n"
                         "Content-ID: <loc@example.com>\r\n"
                         "Content-Type: application/pidf+xml\r\n",
                         more_headers),
                  xml);
}

std::string invite_with_block(Bytes type, Bytes block) {
    return invite(
        concat(
            "Call-Info: <cid:data@example.com>;purpose=EmergencyCallData.", type,
            "\r\nContent-Type: application/EmergencyCallData.", type, type == "eCall.MSD" ? "" : "+xml",
            "\r\nContent-ID: <data@example.com>\r\nContent-Disposition: by-reference;handling=optional\r\n"),
        block);
}

std::string post(Bytes media_type, Bytes body) {
    return concat("POST / HTTP/1.1\r\nHost: example.net\r\nContent-Type: ", media_type,
                  "\r\nContent-Length: ", body.size(), "\r\n\r\n", body);
}

std::string http_answer(Bytes media_type, Bytes body, unsigned status) {
    return concat("HTTP/1.1 ", status, " Answer\r\nContent-Type: ", media_type,
                  "\r\nContent-Length: ", body.size(), "\r\n\r\n", body);
}

std::string presence(Bytes containers) {
    return concat(
        R"(<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model")",
        R"( xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml")",
        R"( xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" xmlns:x="urn:example:other")",
        R"( xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:caller@example.com">)", containers,
        "</presence>");
}

std::string device(Bytes place, Bytes id) {
    return concat(R"(<dm:device id=")", id, R"("><gp:geopriv><gp:location-info>)", place,
                  "</gp:location-info><gp:usage-rules/></gp:geopriv><dm:deviceID>mac:00005e005301</"
                  "dm:deviceID></dm:device>");
}

std::string point(Bytes pos) {
    return concat(R"(<gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>)", pos,
                  "</gml:pos></gml:Point>");
}

std::string repeat(Bytes text, size_t times) {
    std::string result;
    for (size_t i = 0; i < times; ++i)
        result += text;
    return result;
}

std::vector<std::string> scenario_messages(const std::string& name) {
    constexpr size_t kPacketBlock = 6;
    constexpr size_t kUdpPayloadAt = 42;
    std::ifstream file(concat(SIPGEO_CAPTURES "/", name, ".pcapng"), std::ios::binary);
    const std::string capture(std::istreambuf_iterator<char>(file), {});
    std::vector<std::string> messages;
    for (Bytes rest = capture; !rest.empty(); rest.remove_prefix(little_endian(rest, 4))) {
        const Bytes frame =
            little_endian(rest, 0) == kPacketBlock ? rest.substr(28, little_endian(rest, 20)) : Bytes();
        const bool is_udp_over_ipv4 = frame.size() > kUdpPayloadAt && frame[12] == 8 && frame[23] == 17;
        if (is_udp_over_ipv4 && frame.size() == little_endian(rest, 24))
            messages.emplace_back(frame.substr(kUdpPayloadAt));
    }
    return messages;
}

} // namespace sipgeo::test
