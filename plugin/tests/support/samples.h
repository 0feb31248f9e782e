// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <string>
#include <vector>

namespace sipgeo::test {

/// An INVITE with its Content-Length. Each of `headers` ends in CRLF.
std::string invite(Bytes headers, Bytes body = {});

/// An INVITE whose whole body is the location that its one value points to.
std::string invite_with(Bytes xml, Bytes more_headers = {});

/// An INVITE whose whole body is a block of additional data of that `type`.
std::string invite_with_block(Bytes type, Bytes block);

/// HTTP messages with their Content-Length.
std::string post(Bytes media_type, Bytes body);
std::string http_answer(Bytes media_type, Bytes body, unsigned status = 200);

std::string presence(Bytes containers);
/// A conforming device whose location-info holds `place`.
std::string device(Bytes place, Bytes id = "phone");
std::string point(Bytes pos);

std::string repeat(Bytes text, size_t times);

/// Every UDP payload of one of the captures in test-captures/.
std::vector<std::string> scenario_messages(const std::string& name);

} // namespace sipgeo::test
