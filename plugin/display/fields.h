// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/finding.h"

#include <cstdint>
#include <span>

namespace sipgeo::display {

enum class Type : uint8_t {
    Protocol,
    Branch,
    String,
    Url,
    Double,
    Uint,
    Status,
    ErrorCode,
    Bool,
    Frame,
    Request,
    Response,
    Time,
    Duration
};

enum class Field : uint8_t {
#define FIELD(id, ...) id,
#define SECTION(title)
#include "display/fields.def"
};

struct FieldInfo {
    const char* name;
    Type type;
    const char* label;
    /// Follows the number in a label. It is not registered, so that columns hold plain numbers.
    const char* unit;
    const char* description;

    [[nodiscard]] Protocol protocol() const {
        return Bytes(name).starts_with("pidflo") ? Protocol::pidflo : Protocol::sipgeo;
    }
};

/// Indexed by Field.
std::span<const FieldInfo> all_fields();
const FieldInfo& info(Field field);

/// The field that is `steps` after `first` in the table, for runs that follow the order of an enum.
template <class Enum>
Field nth(Field first, Enum steps) {
    return static_cast<Field>(static_cast<size_t>(first) + static_cast<size_t>(steps));
}

} // namespace sipgeo::display
