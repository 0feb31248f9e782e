// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/body.h"
#include "base/text.h"

namespace sipgeo {

inline constexpr Bytes kMsdBlock = "eCall.MSD";

/// A block of additional data (RFC 7852). It is no location, and has no validity.
struct DataBlock {
    enum class Origin : uint8_t {
        CallInfo,
        ProvidedBy,
        /// It is the body of an HTTP message.
        Http,
    };

    Origin origin = Origin::CallInfo;
    /// What names it; over HTTP, the body.
    Bytes bytes;
    /// What follows "EmergencyCallData.", in the sender's letter case.
    Text type;
    /// Absent where it stands inside provided-by, and over HTTP.
    std::optional<Text> uri;
    /// The part that it is, among Bodies::others.
    const Body* body = nullptr;
    /// What its XML says, in a part or inside provided-by.
    const calldata::Block* content = nullptr;

    [[nodiscard]] bool is_msd() const { return iequals(type.value, kMsdBlock); }
    /// It has to be fetched.
    [[nodiscard]] bool is_reference() const { return uri && !istarts_with(uri->value, "cid:"); }
};

} // namespace sipgeo
