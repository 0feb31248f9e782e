// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/digest.h"
#include "dissector/stock_fields.h"
#include "sip/http.h"

#include <string>
#include <unordered_map>
#include <vector>

namespace sipgeo::dissector {

/// An HTTP/2 request whose headers have come, or a response that has ended.
struct Http2Message {
    Digest channel = 0;
    /// Its start line and the headers that matter, written as HTTP/1.
    std::string head;
    /// Stock Wireshark has reassembled and inflated it. Where there is none, the last HTTP/2 frame.
    Slice slice;
    bool has_body = false;
};

sip::HttpMessage as_http(Bytes head, Bytes bytes, bool has_body);

/// Gathers messages from the stock HTTP/2 tree, which alone knows the compressed headers.
class Http2Reader {
public:
    std::vector<Http2Message> read(proto_tree* tree, Digest connection, Digest sender);

private:
    /// The heads of responses whose streams are still open.
    std::unordered_map<Digest, std::string> open_responses_;
};

} // namespace sipgeo::dissector
