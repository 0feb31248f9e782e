// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/capture.h"
#include "http/http2.h"
#include "wireshark/stock_fields.h"

#include <memory>
#include <vector>

namespace sipgeo::wireshark {

/// A message that has to do with location, and where its bytes are.
struct FoundMessage {
    std::unique_ptr<Analysis> analysis;
    Slice slice;
};

/// Finds the messages of a frame. On the first pass it has the stock dissectors' items to go by, and
/// leaves a bookmark for each. On every later one the bookmarks are all there is.
class FrameReader {
public:
    FrameReader(const Settings& settings, uint32_t first_call)
        : settings_(settings), capture_(settings, first_call) {}

    /// Whether read() could find anything. This is all that most frames cost.
    static bool is_promising(packet_info* pinfo, const proto_tree* tree);

    std::vector<FoundMessage> read(packet_info* pinfo, proto_tree* tree);

    [[nodiscard]] const Capture& capture() const { return capture_; }

private:
    class FirstPass;

    [[nodiscard]] std::vector<FoundMessage> revisit(packet_info* pinfo) const;
    [[nodiscard]] std::vector<FoundMessage> read_documents(const packet_info* pinfo, const Slice& xml) const;

    Settings settings_;
    Capture capture_;
    http::Http2Streams http2_;
};

} // namespace sipgeo::wireshark
