// SPDX-License-Identifier: GPL-2.0-or-later
#include "catalogue/fields.h"

#include <array>

namespace sipgeo {
namespace {

constexpr auto kFields = std::to_array<FieldInfo>({
#define FIELD(id, protocol, name, type, label, unit, description)                                            \
    {Protocol::protocol, name, FieldType::type, label, unit, description},
#define SECTION(title)
#include "catalogue/fields.def"
});

} // namespace

std::span<const FieldInfo> all_fields() {
    return kFields;
}

const FieldInfo& info(Field field) {
    return kFields.at(static_cast<size_t>(field));
}

} // namespace sipgeo
