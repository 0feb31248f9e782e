// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/fields.h"

#include <array>

namespace sipgeo::display {
namespace {

constexpr auto kFields = std::to_array<FieldInfo>({
#define FIELD(id, name, type, label, unit, description) {name, Type::type, label, unit, description},
#define SECTION(title)
#include "display/fields.def"
});

} // namespace

std::span<const FieldInfo> all_fields() {
    return kFields;
}

const FieldInfo& info(Field field) {
    return kFields.at(static_cast<size_t>(field));
}

} // namespace sipgeo::display
