// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <functional>
#include <optional>
#include <string>

namespace sipgeo::report {

/// Takes a report piece by piece, so that a large one is never held whole.
using Sink = std::function<void(Bytes)>;

/// Gives what `write` produces to the file at `path`, or for "-" to standard output. The file is readable
/// by its owner alone, except on Windows, and replaces an existing one only once it is whole;
/// destination_of() says which files it never replaces. On failure, gives a message that names the path and
/// the cause.
std::optional<std::string> save(const std::string& path, const std::function<void(const Sink&)>& write);

/// The message that save() would give, as far as that can be told without touching `path`.
std::optional<std::string> check_writable(const std::string& path);

} // namespace sipgeo::report
