// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/findings.h"
#include "mime/headers.h"

#include <optional>
#include <string>
#include <vector>

namespace sipgeo::mime {

/// The whole body of a message, or a part of it.
struct Part {
    Headers headers;
    /// The media type in lower case, without parameters.
    std::string type;
    Bytes charset;
    /// As it lies in its parent, still encoded.
    Bytes content;
    /// The bytes ended inside it.
    bool cut = false;
    bool encrypted = false;
    /// One past the index of the last part nested in it.
    size_t end = 0;
    /// The index of the multipart/alternative that it is a version of.
    std::optional<size_t> alternative_of;
};

struct Body {
    /// In the order sent, each before those nested in it. The whole body comes first.
    std::vector<Part> parts;
    /// There may be parts that are not listed: past a cut or a limit, or under an encoding.
    bool incomplete = false;
    /// The MIME had to be repaired, which a finding says.
    bool repaired = false;
    /// The first sign of S/MIME.
    Bytes smime;
};

/// That of Content-Type, in lower case and without parameters.
std::string media_type(const Headers& headers);

/// Splits a body and all that is nested in it. `headers` are those of the message.
Body read_body(const Headers& headers, Bytes body, bool cut, Buffers& buffers, Findings& findings);

struct Content {
    Bytes bytes;
    bool cut = false;
};

/// A part's content with its encodings undone. Nothing, and a finding, where that cannot be done.
std::optional<Content> decode(const Part& part, Buffers& buffers, Findings& findings);

/// The start of a body with its encodings undone, at a cost that does not grow with the body.
std::string peek(const Headers& headers, Bytes body);

} // namespace sipgeo::mime
