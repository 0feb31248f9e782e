// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/capture.h"

#include <map>
#include <string>
#include <vector>

namespace sipgeo::test {

using Strings = std::vector<std::string>;

/// The tree of a message: the values of each field, by its filter name.
struct Dissected {
    std::map<std::string, Strings> fields;
    /// The text of each finding.
    Strings texts;

    [[nodiscard]] Strings operator[](const std::string& name) const;
    /// Their names, sorted.
    [[nodiscard]] Strings findings() const;
};

/// Frame `frame`, at the time that the scenarios begin.
Packet packet(Frame frame, Bytes source = "198.51.100.7", Bytes destination = "192.0.2.10");

/// Builds the tree, and throws std::logic_error if it breaks a promise that holds for any input:
/// ranges lie in a data source, text is printable, numbers are finite, and lists line up.
Dissected show(const Analysis& analysis);

/// The tree of `message` alone, of which `uncaptured` more bytes were on the wire.
Dissected show(Bytes message, size_t uncaptured = 0);

/// Takes `message` through all that the plugin does with one: two hops, a second pass and every report.
void exercise(Bytes message);

} // namespace sipgeo::test
