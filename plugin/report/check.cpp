// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/check.h"

#include "base/text.h"
#include "catalogue/severities.h"

namespace sipgeo::report {
namespace {

constexpr std::array kCheckedSeverities{Severity::Error, Severity::Warning, Severity::Note};

std::string counted(size_t count, Bytes noun) {
    return concat(count, " ", noun, count == 1 ? "" : "s");
}

/// Text from a log may lack either address.
std::string nodes_and_call(const Analysis& analysis) {
    constexpr size_t kLongestCallId = 200;
    const Packet& packet = analysis.message.packet;
    std::string place = packet.source.address ? concat("from ", packet.source.address->text()) : "";
    if (packet.destination.address)
        append_item(place, " ", concat("to ", packet.destination.address->text()));
    if (const Call* call = analysis.call(); call != nullptr && call->summary)
        append_item(place, ", ",
                    concat("call ", call->summary->index, " (",
                           shorten(call->summary->call_id, kLongestCallId), ")"));
    return place;
}

/// Via shows that the request came through another node, and the capture lacks that hop.
bool follows_unseen_hop(const Analysis& analysis) {
    const Record* record = analysis.placement.record;
    return analysis.message.is_sip_request() && analysis.message.sip()->vias.size() > 1 &&
           record != nullptr && record->previous == nullptr;
}

} // namespace

std::optional<Severity> Check::parse_severity(Bytes word) {
    for (const Severity severity : kCheckedSeverities)
        if (iequals(word, name(severity)))
            return severity;
    return std::nullopt;
}

void Check::add(const Analysis& analysis) {
    if (!analysis.has_news())
        return;
    if (analysis.placement.copy_of == 0) {
        ++messages_;
        const auto hides_some = [](const Finding* finding) {
            return finding->rule == Rule::Truncated || finding->rule == Rule::BodyEncrypted;
        };
        partly_read_ += std::ranges::any_of(analysis.findings(), hides_some) ? 1 : 0;
    }
    // Where a hop dropped the location, that is the fault, and its absence only the effect.
    const bool dropped = analysis.verdicts.findings.has(Rule::LocationDropped) &&
                         reported_severity(Rule::LocationDropped) >= least_;
    for (const Finding* finding : analysis.own_findings()) {
        if (dropped && finding->rule == Rule::EmNoLocation)
            continue;
        if (reported_severity(finding->rule) >= least_)
            add_fault(analysis, *finding);
        else if (info(finding->rule).severity >= least_)
            waived_.insert(finding->rule);
    }
}

void Check::add_fault(const Analysis& analysis, const Finding& finding) {
    std::string place = nodes_and_call(analysis);
    std::string text = finding.text();
    const Digest breach = digest(Bytes(place), Bytes(info(finding.rule).field));
    // A retransmission counts only where the original was cut, or is not in the filter.
    if (!breaches_.insert(breach).second && analysis.placement.copy_of != 0)
        return;
    const auto [index, is_new] = indices_.try_emplace(digest(breach, Bytes(text)), faults_.size());
    if (is_new)
        faults_.push_back({finding.rule,
                           std::move(text),
                           std::move(place),
                           {},
                           can_be_passed_on(finding.rule) && follows_unseen_hop(analysis)});
    std::vector<Frame>& frames = faults_[index->second].frames;
    if (frames.empty() || frames.back() != analysis.message.packet.frame)
        frames.push_back(analysis.message.packet.frame);
}

Check::Outcome Check::outcome() const {
    if (!faults_.empty())
        return Outcome::Failed;
    return messages_ > 0 ? Outcome::Passed : Outcome::NothingToCheck;
}

std::string Check::verdict() const {
    if (outcome() == Outcome::NothingToCheck)
        return "no message has to do with location";
    std::string counts;
    for (const Severity severity : kCheckedSeverities) {
        const auto count = std::ranges::count(
            faults_, severity, [](const Fault& fault) { return reported_severity(fault.rule); });
        if (severity >= least_)
            append_item(counts, ", ", counted(static_cast<size_t>(count), lower(name(severity))));
    }
    return concat(faults_.empty() ? "passed" : "failed", ", with ", counts, " in ",
                  counted(messages_, "message"));
}

std::string Check::describe(const Fault& fault) {
    constexpr size_t kMostFramesNamed = 10;
    const RuleInfo& rule = info(fault.rule);
    std::string text = concat(name(reported_severity(fault.rule)), " in frame ", fault.frames.front());
    append_item(text, ", ", fault.place);
    text += concat("\n  ", rule.field, ": ", fault.text, "\n");
    if (*rule.repair != '\0')
        text += concat("  Repair: ", rule.repair, "\n");
    if (fault.origin_unseen)
        text += "  The hop before is not in the capture, so this sender may only have passed the fault on.\n";

    std::string again;
    const size_t named = std::min(fault.frames.size(), kMostFramesNamed + 1);
    for (size_t i = 1; i < named; ++i)
        append_item(again, ", ", concat(fault.frames[i]));
    if (named < fault.frames.size())
        again += concat(" and ", fault.frames.size() - named, " more");
    return again.empty() ? text : concat(text, "  Again in ", named > 2 ? "frames " : "frame ", again, ".\n");
}

void Check::write(Bytes filter, const Sink& sink) const {
    sink(concat("SIP Location Check: ", verdict(), "\n"));
    if (!filter.empty())
        sink(concat("Filter: ", filter, "\n"));
    if (partly_read_ > 0)
        sink(concat("Checked only in part, being cut short or encrypted: ", counted(partly_read_, "message"),
                    "\n"));
    std::string waived;
    for (const Rule rule : waived_)
        append_item(waived, ", ", info(rule).field);
    if (!waived.empty())
        sink(concat("Left out by your severity overrides: ", waived, "\n"));
    for (const Fault& fault : faults_)
        sink(concat("\n", describe(fault)));
}

} // namespace sipgeo::report
