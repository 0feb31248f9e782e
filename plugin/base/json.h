// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <optional>
#include <string>

namespace sipgeo {

/// `text` as a JSON string, with only the escapes that JSON demands.
std::string json_string(Bytes text);

/// The member `name` of the outermost object, if it is a string and occurs once. Escapes are left in.
std::optional<Bytes> json_member(Bytes object, Bytes name);

} // namespace sipgeo
