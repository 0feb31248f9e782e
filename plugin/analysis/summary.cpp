// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/summary.h"

#include "base/text.h"

namespace sipgeo {
namespace {

constexpr size_t kLongestPlace = 90;
constexpr size_t kLongestName = 60;

std::string describe(const pidf::Held& held) {
    if (held.error_code)
        return concat("HELD error ", shorten(held.error_code->value, kLongestName));
    return held.location_uris.empty()
               ? ""
               : concat("location URI ", shorten(held.location_uris.front().value, kLongestPlace));
}

std::string describe(const sip::LocationError& error) {
    if (!error.code)
        return "unreadable error";
    const Bytes meaning = sip::error_meaning(error.dialect, error.code->value);
    return concat(error.dialect == sip::Dialect::Rfc ? "error " : "draft error ", error.code->value,
                  meaning.empty() ? "" : " ", meaning);
}

} // namespace

std::string describe(const pidf::Choice& choice) {
    if (choice.empty())
        return {};
    const bool is_default = choice.geopriv != nullptr && choice.geopriv->is_default();
    std::string text =
        choice.region != nullptr ? choice.region->description : shorten(choice.address->line, kLongestPlace);
    if (is_default)
        text += " (a default, not the caller's position)";
    return text;
}

std::string describe(const Claim& claim) {
    if (!claim.choice.empty())
        return describe(claim.choice);
    if (claim.body != nullptr && claim.body->document && claim.body->document->held)
        if (std::string text = describe(*claim.body->document->held); !text.empty())
            return text;

    const std::string uri = claim.value != nullptr ? shorten(claim.value->sent.uri, kLongestPlace) : "";
    std::string text = claim.validity == Validity::Unusable               ? "unusable"
                       : claim.value != nullptr && !claim.value->by_value ? "reference"
                                                                          : "not readable here";
    append_item(text, " ", uri);
    return text;
}

std::string describe_source(const Claim& claim) {
    if (claim.source == kUnknownSource && claim.trust == Trust::Unattributed)
        return "unattributed";
    return concat("from ", shorten(claim.source, kLongestName), " (", name(claim.trust), ")");
}

const Claim& leading_claim(const Analysis& analysis) {
    if (analysis.best != nullptr)
        return *analysis.best;
    const auto open = std::ranges::find(analysis.claims, Validity::Unchecked, &Claim::validity);
    return open != analysis.claims.end() ? *open : analysis.claims.front();
}

std::string describe_leading_claim(const Analysis& analysis) {
    const Claim& claim = leading_claim(analysis);
    // Without a best location, a position here would be one that the missing bytes may overrule.
    return analysis.best == nullptr && !claim.choice.empty() ? "cut short" : describe(claim);
}

std::string summarise(const Analysis& analysis) {
    std::string text;
    if (!analysis.errors.empty())
        text = describe(analysis.errors.front());
    if (analysis.claims.empty()) {
        const bool lost = analysis.findings.has(Rule::LocationDropped);
        if (lost || analysis.findings.has(Rule::EmNoLocation) || analysis.findings.has(Rule::DerefFailed))
            append_item(text, "; ", lost ? "dropped" : "none");
        return text;
    }

    const Claim& claim = leading_claim(analysis);
    append_item(text, "; ", describe_leading_claim(analysis));
    if (claim.trust != Trust::Unattributed)
        text += concat(" (", name(claim.trust), ")");
    if (analysis.claims.size() > 1)
        text += concat(", +", analysis.claims.size() - 1, " more");
    return text;
}

} // namespace sipgeo
