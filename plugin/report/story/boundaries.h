// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/digest.h"
#include "formats/lost/lost.h"

#include <unordered_map>

namespace sipgeo::report::story {

/// A part of the area for which a LoST mapping holds. It locates nobody.
struct Boundary {
    /// As describe_mapping().
    std::string mapping;
    std::string service;
    /// Neither is there if it could not be read.
    std::optional<location::Region> region;
    std::string address;
    /// Nothing that was sent, such as a hole, is left out.
    bool whole = false;
};

/// "sip:psap@example.net (Notruf Wien)"
std::string describe_mapping(const lost::Mapping& mapping);

/// Each boundary of a capture once, since every call of a town gets the same, and it may be large.
class Boundaries {
public:
    /// Gives the place in all() of each boundary in the answer.
    std::vector<size_t> add(const lost::Message& answer);

    [[nodiscard]] const std::vector<Boundary>& all() const { return all_; }

private:
    size_t index_of(Boundary boundary);

    std::vector<Boundary> all_;
    std::unordered_map<Digest, size_t> indices_;
};

} // namespace sipgeo::report::story
