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
    return analysis.best() == nullptr && !claim.location.empty() ? "cut short" : describe(claim);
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
    if (analysis.claims().size() > 1)
        text += concat(", +", analysis.claims().size() - 1, " more");
    return text;
}

} // namespace sipgeo
