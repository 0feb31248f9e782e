// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/summary.h"

#include "base/text.h"
#include "sip/route.h"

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
        else if (analysis.verdicts.findings.has(Rule::EmCellOnly))
            append_item(text, "; ", "only a cell");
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

Bytes routed_to(const Analysis& analysis) {
    const sip::Message* sip = analysis.message.sip();
    // Within a dialog, Route only retraces the path that the first INVITE took.
    if (!analysis.verdicts.emergency || sip == nullptr || !sip->starts_call())
        return {};
    if (const Routed* routed = analysis.routed();
        routed != nullptr && routed->mapped_by != nullptr && routed->mapped_by_request_uri)
        return sip->request_uri;
    const std::optional<sip::Route> route = sip::top_route(*sip);
    return route ? route->uri : Bytes();
}

std::string describe_route(const Analysis& analysis) {
    constexpr size_t kLongestUri = 100;
    const Bytes uri = routed_to(analysis);
    if (uri.empty())
        return {};
    const Bytes parameters = past(contains(uri, '@') ? past(uri, '@') : uri, ';');
    const Bytes bare = parameters.empty() ? uri : uri.substr(0, uri.size() - parameters.size() - 1);
    // A URI has no blanks, so one that has may be imitating the rest of the line.
    std::string text = concat("Routed to ", contains(bare, ' ') ? quote(bare) : shorten(bare, kLongestUri));
    const Routed* routed = analysis.routed();
    if (routed != nullptr && routed->mapped_by != nullptr)
        return concat(text, ", as LoST answered in frame ", routed->mapped_by->answer_in);
    const std::optional<sip::Retargeting> reason = sip::last_retargeting(*analysis.message.sip());
    return reason && reason->text ? concat(text, ", and History-Info says ", quote(reason->text->value))
                                  : text;
}

} // namespace sipgeo
