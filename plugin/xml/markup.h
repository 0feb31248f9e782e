// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <optional>
#include <string>
#include <vector>

/// A tolerant look at raw XML: for byte ranges, which libxml2 does not give, and for salvage.
namespace sipgeo::xml {

struct RawAttribute {
    Bytes name;
    /// Without its quotes, and with references as they were sent.
    Bytes value;
};

/// Reads the start tag at the beginning of `text`, even if quotes or the final bracket are missing.
class StartTag {
public:
    explicit StartTag(Bytes text);

    [[nodiscard]] Bytes name() const { return name_; }
    std::optional<RawAttribute> next_attribute();
    /// The whole tag, once every attribute has been taken.
    [[nodiscard]] Bytes bytes() const;

private:
    Bytes take_value();

    Bytes text_;
    Bytes name_;
    Bytes rest_;
};

/// What follows the prefix and its colon.
Bytes local_name(Bytes qualified_name);

/// Replaces character references and XML's five entities. Any other reference stays as it is.
std::string resolve_references(Bytes text);

/// Takes `open`, and all up to and including `close`, off `rest`. Gives what stood between them.
std::optional<Bytes> take_between(Bytes& rest, Bytes open, Bytes close);

/// The runs of an element's content between white space and commas, apart from comments and CDATA marks.
std::vector<Bytes> raw_words(Bytes content);

} // namespace sipgeo::xml
