// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/rules.h"

#include <cstdint>
#include <span>

namespace sipgeo {

enum class FieldType : uint8_t {
    Protocol,
    Branch,
    String,
    Url,
    Double,
    Uint,
    Uint64,
    Status,
    ErrorCode,
    Bool,
    FrameNumber,
    Request,
    Response,
    AbsoluteTime,
    RelativeTime
};

enum class Field : uint16_t {
#define FIELD(id, ...) id,
#define SECTION(title)
#include "catalogue/fields.def"
};

struct FieldInfo {
    Protocol protocol;
    const char* name;
    FieldType type;
    const char* label;
    /// Follows the number in a label. It is not registered, so that columns hold plain numbers.
    const char* unit;
    const char* description;
};

/// Indexed by Field.
std::span<const FieldInfo> all_fields();
const FieldInfo& info(Field field);

} // namespace sipgeo
