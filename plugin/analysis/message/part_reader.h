// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/body.h"
#include "analysis/message/packet.h"
#include "mime/body.h"

namespace sipgeo {

/// Reads the MIME parts of one message into bodies, each part at most once.
class PartReader {
public:
    PartReader(const mime::Body& mime, const Packet& packet, Buffers& buffers, Bodies& bodies)
        : mime_(mime), packet_(packet), buffers_(buffers), bodies_(bodies), read_(mime.parts.size()) {}

    /// The location body in part `index`, or null. A part that is `named` by a cid or labelled as HELD is
    /// shown even if it holds none: it was meant to. A part in another format goes to Bodies::others.
    Body* location_at(size_t index, bool named);

    /// The body in part `index` among Bodies::others. One that no call has found there yet is read as
    /// `expected`, whatever its label. Null for a location, and for a part that holds others.
    const Body* other_at(size_t index, const formats::Format* expected);

private:
    struct Known {
        bool tried = false;
        Body* location = nullptr;
        Body* other = nullptr;
    };

    [[nodiscard]] std::optional<Body> read(const mime::Part& part, bool named);
    void parse(const mime::Part& part, const mime::Content& content, const formats::Format* expected,
               Body& body);

    const mime::Body& mime_;
    const Packet& packet_;
    Buffers& buffers_;
    Bodies& bodies_;
    std::vector<Known> read_;
    formats::Allowance allowance_;
};

bool is_labelled_as_location(const mime::Part& part);
bool holds_other_parts(const mime::Part& part);

} // namespace sipgeo
