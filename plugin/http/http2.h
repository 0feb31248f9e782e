// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/digest.h"
#include "http/message.h"

#include <map>
#include <span>
#include <unordered_map>
#include <vector>

namespace sipgeo::http {

/// An HTTP/2 frame, with its headers decompressed.
struct Http2Frame {
    uint32_t stream = 0;
    bool ends_stream = false;
    std::map<Bytes, Bytes> headers;
    /// The frame that ends a stream has all its data, reassembled and inflated.
    bool has_data = false;
};

/// What there is of an HTTP/2 message besides its body.
struct Http2Head {
    /// The start line and the headers that matter, written as HTTP/1.
    Bytes text;
    bool has_body = false;
    bool continuation = false;
};

/// `bytes` is the body, or where there is none the last frame.
Message as_message(const Http2Head& head, Bytes bytes);

/// Gathers frames into messages. A response is given when it has ended. A request is given as soon as its
/// headers have come, since the answer need not wait for more; a body that ends in a later packet is a
/// continuation.
class Http2Streams {
public:
    struct Gathered {
        /// The same for a request and its response.
        Digest channel = 0;
        std::string head;
        /// The index of its last frame.
        size_t last_frame = 0;
        bool continuation = false;
    };

    /// Takes the frames of one packet, which `sender` sent on `connection`.
    std::vector<Gathered> add(std::span<const Http2Frame> frames, Digest connection, Digest sender);

private:
    /// The head of each half of a stream that is still open.
    std::unordered_map<Digest, std::string> open_;
};

} // namespace sipgeo::http
