// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/formats.h"

namespace sipgeo::formats {

/// A body, with its transfer and content encodings undone.
struct Input {
    Bytes bytes;
    /// The format that its Content-Type names; null for any other label.
    const Format* label = nullptr;
    /// From Content-Type; may be empty.
    Bytes charset;
    /// The bytes ended before the body did.
    bool cut = false;
    /// A finding already covers white space at the start of the body's lines.
    bool indented = false;
    std::optional<Time> captured;
    /// A format that locates no party, where the body's context says that it is one. It is then no location,
    /// whatever it holds.
    const Format* expected = nullptr;
    /// The bytes went through an editor or a log, which may have changed their encoding.
    bool pasted = false;
};

struct Document {
    /// The format that it was read as.
    const Format* format = nullptr;
    /// Its root is that format's own.
    bool recognised = false;
    /// As UTF-8, unless the format is binary.
    Bytes bytes;
    Content content;
    /// The additional data in the provided-by elements of a location.
    std::vector<calldata::Provided> provided;
    Findings findings;

    /// The PIDF-LO that it is, or that it holds; an empty one for any other content.
    [[nodiscard]] const pidf::Presence& presence() const;
};

/// Senders get labels wrong more often than roots, so the root chooses the format.
Document read_document(const Input& input, Allowance& allowance, Buffers& buffers);

} // namespace sipgeo::formats
