// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/summary.h"

#include "base/text.h"

namespace sipgeo {
namespace {

std::string describe(const sip::LocationError& error) {
    if (!error.code)
        return "unreadable error";
    const Bytes meaning = sip::error_meaning(error.dialect, error.code->value);
    return concat(error.dialect == sip::Dialect::Rfc ? "error " : "draft error ", error.code->value,
                  meaning.empty() ? "" : " ", meaning);
}

/// Those that give a location, or may yet. Values that share a body count once.
size_t count_other_locations(const Analysis& analysis, const Claim& leading) {
    return static_cast<size_t>(std::ranges::count_if(analysis.claims(), [&](const Claim& claim) {
        const bool shares_body =
            claim.body != nullptr && (claim.body == leading.body ||
                                      (claim.value != nullptr && claim.body->owner != claim.value->index));
        return &claim != &leading && claim.validity != Validity::Unusable && !shares_body;
    }));
}

} // namespace

const Claim& leading_claim(const Analysis& analysis) {
    if (analysis.best() != nullptr)
        return *analysis.best();
    const auto open = std::ranges::find(analysis.claims(), Validity::Unchecked, &Claim::validity);
    return open != analysis.claims().end() ? *open : analysis.claims().front();
}

std::string describe_leading_claim(const Analysis& analysis) {
    const Claim& claim = leading_claim(analysis);
    // Without a best location, a position here would be one that the missing bytes may overrule.
    if (analysis.best() != nullptr || claim.location.empty())
        return describe(claim);
    return analysis.message.status() >= 300 && analysis.message.sip() == nullptr ? "none" : "cut short";
}

std::string summarise(const Analysis& analysis) {
    std::string text;
    if (!analysis.message.errors.empty())
        text = describe(analysis.message.errors.front());
    if (analysis.claims().empty()) {
        const bool lost = analysis.verdicts.findings.has(Rule::LocationDropped);
        if (lost || analysis.verdicts.findings.has(Rule::EmNoLocation) ||
            analysis.verdicts.findings.has(Rule::FetchFailed))
            append_item(text, "; ", lost ? "dropped" : "none");
        return text;
    }

    const Claim& claim = leading_claim(analysis);
    append_item(text, "; ", describe_leading_claim(analysis));
    if (claim.trust != Trust::Unattributed)
        text += concat(" (", name(claim.trust), ")");
    if (const size_t others = count_other_locations(analysis, claim); others > 0)
        text += concat(", +", others, " more");
    return text;
}

} // namespace sipgeo
