// SPDX-License-Identifier: GPL-2.0-or-later
#include "catalogue/rules.h"

#include <array>

namespace sipgeo {
namespace {

// clang-format off
constexpr auto kRules = std::to_array<RuleInfo>({
#define RULE(id, protocol, name, severity, group, concern, source, meaning, repair) \
    {Protocol::protocol, #protocol ".expert." name, name, Severity::severity, Group::group, Concern::concern, \
     source, meaning, repair},
#define SECTION(title)
#include "catalogue/rules.def"
});
// clang-format on

} // namespace

std::span<const RuleInfo> all_rules() {
    return kRules;
}

const RuleInfo& info(Rule rule) {
    return kRules.at(static_cast<size_t>(rule));
}

bool can_be_passed_on(Rule rule) {
    return info(rule).group != Group::Sequence && info(rule).concern != Concern::Hop;
}

Bytes name(Severity severity) {
    switch (severity) {
    case Severity::None:
        return "None";
    case Severity::Chat:
        return "Chat";
    case Severity::Note:
        return "Note";
    case Severity::Warning:
        return "Warning";
    case Severity::Error:
        return "Error";
    }
    return {};
}

} // namespace sipgeo
