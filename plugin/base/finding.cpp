// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/finding.h"

#include "base/limits.h"
#include "base/text.h"

#include <array>

namespace sipgeo {
namespace {

constexpr std::array kRules{
#define RULE(id, protocol, name, severity, topic, source, meaning, repair)                                   \
    RuleInfo{Protocol::protocol,                                                                             \
             #protocol ".expert." name,                                                                      \
             name,                                                                                           \
             Severity::severity,                                                                             \
             Topic::topic,                                                                                   \
             source,                                                                                         \
             meaning,                                                                                        \
             repair},
#define SECTION(title)
#include "base/rules.def"
};

} // namespace

std::span<const RuleInfo> all_rules() {
    return kRules;
}

const RuleInfo& info(Rule rule) {
    return kRules.at(static_cast<size_t>(rule));
}

Bytes name(Severity severity) {
    static constexpr std::array<Bytes, 4> kNames{"None", "Note", "Warning", "Error"};
    return kNames.at(static_cast<size_t>(severity));
}

std::string Finding::text() const {
    // Wireshark cuts a label at 240 bytes, which must leave the source and whole characters.
    constexpr size_t kLongestDetail = 165;
    std::string line = detail.empty() ? info(rule).meaning : shorten(detail, kLongestDetail);
    if (more > 0)
        line += concat("; ", more, " more like it");
    const Bytes source = info(rule).source;
    return source.empty() ? line : concat(line, " (", source, ")");
}

void Findings::add(Rule rule, Bytes bytes, std::string detail) {
    size_t listed = 0;
    for (Finding& finding : list_) {
        if (finding.rule == rule && ++listed == limits::kFindingsPerRule) {
            ++finding.more;
            return;
        }
    }
    list_.push_back({rule, bytes, std::move(detail)});
}

void Findings::add_once(Rule rule, Bytes bytes, std::string detail) {
    const auto same = [&](const Finding& finding) {
        return finding.rule == rule && finding.detail == detail;
    };
    if (std::ranges::none_of(list_, same))
        add(rule, bytes, std::move(detail));
}

bool Findings::has(Rule rule) const {
    return std::ranges::find(list_, rule, &Finding::rule) != list_.end();
}

Severity Findings::worst() const {
    Severity worst = Severity::None;
    for (const Finding& finding : list_)
        worst = std::max(worst, info(finding.rule).severity);
    return worst;
}

} // namespace sipgeo
