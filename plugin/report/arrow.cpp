// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/arrow.h"

#include "analysis/call/exchange.h"
#include "analysis/summary.h"
#include "base/text.h"
#include "catalogue/severities.h"
#include "report/lost_story.h"
#include "sip/error_codes.h"

#include <array>

namespace sipgeo::report {
namespace {

using Sentences = std::vector<std::string>;

constexpr size_t kLongestMethod = 20;
constexpr size_t kLongestSentence = 200;
constexpr size_t kMostOfAKind = 3;

const lost::Message* lost_in(const Analysis& analysis) {
    const auto* lost = analysis.message.bodies.other<lost::Message>();
    return lost != nullptr && lost->kind != lost::Kind::Unknown ? lost : nullptr;
}

bool is_in(const Analysis& analysis, Exchange::Kind kind) {
    return analysis.exchange() != nullptr && analysis.exchange()->kind == kind;
}

bool has_finding_of(const Analysis& analysis, Severity severity) {
    return std::ranges::any_of(analysis.findings(), [severity](const Finding* finding) {
        return reported_severity(finding->rule) == severity;
    });
}

/// Nothing in it gives a location, or may yet, though something should.
bool lacks_location(const Analysis& analysis) {
    const Findings& findings = analysis.verdicts.findings;
    if (analysis.best() != nullptr)
        return false;
    if (findings.has(Rule::LocationDropped) || findings.has(Rule::EmNoLocation) ||
        findings.has(Rule::FetchFailed))
        return true;
    // An answer that holds only a location URI, or a challenge, has not failed.
    return !analysis.message.values.empty() && leading_claim(analysis).validity == Validity::Unusable;
}

bool is_untrusted(const Analysis& analysis) {
    return !analysis.claims().empty() &&
           precedence(leading_claim(analysis).trust) == precedence(Trust::Untrusted);
}

bool has_error(const Analysis& analysis) {
    const Message& message = analysis.message;
    const lost::Message* lost = lost_in(analysis);
    return (message.sip() != nullptr && message.status() == sip::kBadLocationInformation) ||
           !message.errors.empty() || (lost != nullptr && lost->kind == lost::Kind::Errors) ||
           has_finding_of(analysis, Severity::Error);
}

bool has_warning(const Analysis& analysis) {
    return (analysis.best() != nullptr && analysis.best()->validity == Validity::Degraded) ||
           has_finding_of(analysis, Severity::Warning);
}

bool is_trusted(const Analysis& analysis) {
    return analysis.best() != nullptr && analysis.best()->trust == Trust::Trusted;
}

struct ArrowVerdict {
    bool (*fits)(const Analysis&);
    /// Says the colour in words, for tshark and for those who cannot tell the colours apart.
    Bytes word;
    Colours colours;
};

/// The first that fits. The colours are those of profile/colorfilters.
constexpr auto kArrowVerdicts = std::to_array<ArrowVerdict>({
    {lacks_location, "No location", {0xffffff, 0xa40000}},
    {is_untrusted, "Untrusted", {0x000000, 0xffb86c}},
    {has_error, "Error", {0x000000, 0xffccd1}},
    {has_warning, "Warning", {0x000000, 0xfff7b4}},
    {is_trusted, "Trusted", {0x000000, 0xc8f0d4}},
    {[](const Analysis&) { return true; }, "", {0x000000, 0xb8d8ff}},
});

std::string message_name(const Analysis& analysis) {
    const Message& message = analysis.message;
    if (const lost::Message* lost = lost_in(analysis))
        return lost->is_query() ? "LoST query" : "LoST answer";
    if (is_in(analysis, Exchange::Kind::Lost) && message.status() != 0)
        return concat("LoST answer, HTTP ", message.status());
    if (message.bodies.other<held::Request>() != nullptr)
        return "HELD request";
    // The status of a bare document is only the reader's stand-in.
    if (message.packet.pasted && message.http() != nullptr &&
        message.http()->body.data() == message.bytes().data())
        return "Document";
    if (message.status() != 0)
        return concat(message.sip() != nullptr ? "SIP " : "HTTP ", message.status());
    const Bytes method = message.sip() != nullptr ? message.sip()->method : Bytes(message.http()->method);
    return method.empty() ? "HTTP request" : as_senders_text(method, kLongestMethod);
}

/// The fetch that a message asks for, or null.
const Fetch* asked_fetch(const Analysis& analysis) {
    const Record* record = analysis.placement.record;
    return record != nullptr && analysis.answered_fetch() == nullptr ? record->fetch : nullptr;
}

std::string gist_of(const Analysis& analysis) {
    if (const lost::Message* lost = lost_in(analysis))
        return tell(*lost).gist;
    if (asked_fetch(analysis) != nullptr)
        return "fetch";
    if (is_in(analysis, Exchange::Kind::Data))
        return "additional data";
    if (lacks_location(analysis))
        return analysis.verdicts.findings.has(Rule::LocationDropped) ? "location dropped"
               : analysis.message.values.empty()                     ? "no location"
                                                                     : "unusable location";
    return summarise(analysis);
}

void add_the_first(Sentences& story, const Sentences& more, Bytes kind) {
    for (size_t index = 0; index < std::min(more.size(), kMostOfAKind); ++index)
        story.push_back(more[index]);
    if (more.size() > kMostOfAKind)
        story.push_back(concat("Further ", kind, ": ", more.size() - kMostOfAKind));
}

/// The Errors and then the Warnings that the sender brought in, less those that only repeat a change.
Sentences own_faults(const Analysis& analysis) {
    Sentences faults;
    const std::vector<const Finding*> own = analysis.own_findings();
    for (const Severity severity : {Severity::Error, Severity::Warning}) {
        for (const Finding* finding : own) {
            const auto repeats = [finding](const std::string& change) {
                return finding->detail.starts_with(change);
            };
            if (reported_severity(finding->rule) == severity &&
                std::ranges::none_of(analysis.verdicts.changes, repeats))
                faults.push_back(
                    shorten(finding->detail.empty() ? info(finding->rule).meaning : finding->detail,
                            kLongestSentence));
        }
    }
    return faults;
}

Sentences inherited_faults(const Record& record) {
    Sentences faults;
    for (const FaultOrigin& fault : record.location().faults)
        if (fault.passed_on > 0 && reported_severity(fault.rule) >= Severity::Warning)
            faults.push_back(concat("Passes on ", info(fault.rule).name, " from frame ", fault.first_in));
    return faults;
}

/// No changes are listed for a hop that was cut either, and that shows nothing.
bool is_known_unchanged(const Analysis& analysis, const Record& record) {
    const auto is_whole = [](const Record& hop) { return hop.headers_known && hop.bodies_known; };
    return analysis.message.is_sip_request() && analysis.message.has_location() &&
           analysis.verdicts.changes.empty() && record.previous != nullptr && is_whole(record) &&
           is_whole(*record.previous);
}

void add_links(Sentences& story, const Analysis& analysis, const Record& record) {
    add_the_first(story, inherited_faults(record), "faults passed on");
    if (is_known_unchanged(analysis, record))
        story.emplace_back("Location unchanged");
    if (const double metres = analysis.moved().value_or(0); metres > 0)
        story.push_back(concat("Moved ", describe_distance(metres)));
    // The finding of a fetch that failed names the frame already.
    if (record.fetch != nullptr && !analysis.verdicts.findings.has(Rule::FetchFailed))
        story.push_back(concat(asked_fetch(analysis) != nullptr ? "Fetches the reference of frame "
                                                                : "Answers the fetch for frame ",
                               record.fetch->referrer->frame));
}

Sentences locations_carried(const Analysis& analysis) {
    Sentences carried;
    const auto add = [&](const Claim& claim, std::string text) {
        // The fault has had its own sentence.
        if (claim.validity == Validity::Unusable && claim.fault && claim.value != nullptr)
            text = "an unusable location";
        else if (text.starts_with("not readable") || text == "cut short")
            text = "a location that is not readable here";
        append_item(text, ", ", describe_source(claim));
        append_item(text, ", ", claim.validity == Validity::Degraded ? name(claim.validity) : "");
        carried.push_back(concat(carried.empty() ? "Carries " : "Also ", text));
    };
    if (analysis.claims().empty())
        return carried;
    const Claim& leading = leading_claim(analysis);
    add(leading, describe_leading_claim(analysis));
    for (const Claim& claim : analysis.claims())
        if (&claim != &leading && (claim.body == nullptr || claim.body != leading.body))
            add(claim, describe(claim));
    return carried;
}

void add_contents(Sentences& story, const Analysis& analysis) {
    const Message& message = analysis.message;
    const auto tells_failure = [](const Finding* finding) {
        return finding->rule == Rule::LostFailed && reported_severity(finding->rule) >= Severity::Warning;
    };
    if (const lost::Message* lost = lost_in(analysis);
        lost != nullptr && std::ranges::none_of(analysis.findings(), tells_failure))
        story.push_back(tell(*lost).sentence);
    add_the_first(story, locations_carried(analysis), "locations");
    if (!message.data.empty())
        story.push_back(concat("Blocks of additional data: ", message.data.size()));
}

Sentences story_of(const Analysis& analysis) {
    if (analysis.placement.copy_of != 0)
        return {concat("Repeats frame ", analysis.placement.copy_of)};
    Sentences story;
    if (!analysis.message.errors.empty())
        story.push_back(concat("Reports ", until(summarise(analysis), ";")));
    add_the_first(story, analysis.verdicts.changes, "changes");
    add_the_first(story, own_faults(analysis), "faults");
    story.push_back(describe_route(analysis));
    if (const Record* record = analysis.placement.record)
        add_links(story, analysis, *record);
    add_contents(story, analysis);
    if (const Exchange* exchange = analysis.exchange(); exchange != nullptr && exchange->cause != nullptr)
        story.push_back(concat("For the request in frame ", exchange->cause->frame));
    return story;
}

/// Wireshark 4.0 shows the comment under the pointer as HTML. A tag or an entity gets printable()'s notation.
std::string without_markup(Bytes text) {
    std::string plain;
    for (size_t at = 0; at < text.size(); ++at) {
        const Bytes rest = text.substr(at + 1);
        const auto in_entity = [](char c) { return is_alnum(c) || c == '#'; };
        if (text[at] == '<')
            plain += "\\x3c";
        else if (text[at] == '&' && rest.substr(leading(rest, in_entity).size()).starts_with(';'))
            plain += "\\x26";
        else
            plain += text[at];
    }
    return plain;
}

} // namespace

Arrow arrow_of(const Analysis& analysis) {
    const ArrowVerdict& verdict =
        *std::ranges::find_if(kArrowVerdicts, [&](const ArrowVerdict& row) { return row.fits(analysis); });
    std::string label = message_name(analysis);
    append_item(label, ": ", gist_of(analysis));

    std::string story;
    for (const std::string& sentence : story_of(analysis))
        append_item(story, story.ends_with('.') ? " " : ". ", sentence);
    std::string comment(verdict.word);
    append_item(comment, ": ", story.empty() ? label : story);
    return {without_markup(printable(label)), without_markup(printable(comment)), verdict.colours};
}

} // namespace sipgeo::report
