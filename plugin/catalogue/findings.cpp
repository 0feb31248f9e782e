// SPDX-License-Identifier: GPL-2.0-or-later
#include "catalogue/findings.h"

#include "base/limits.h"
#include "base/text.h"

namespace sipgeo {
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

void Findings::append(Findings later) {
    std::ranges::move(later.list_, std::back_inserter(list_));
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
