// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/route_rules.h"

#include "sip/route.h"

namespace sipgeo {
namespace {

void report_diversion(const sip::Retargeting& reason, Findings& findings) {
    std::string why = reason.text ? quote(reason.text->value) : "";
    if (reason.cause)
        append_item(why, ", ", concat("cause ", reason.cause->value, " of ", quote(reason.protocol.value)));
    findings.add(Rule::RouteDiverted, reason.bytes,
                 why.empty() ? "" : concat("History-Info says that the call was retargeted: ", why));
}

void check_form(const sip::Message& invite, const std::optional<sip::Route>& route, const Record& record,
                Findings& findings) {
    const Routed* before = record.previous != nullptr ? record.previous->location().routed : nullptr;
    if (before == nullptr)
        return;
    if (before->to_service && !record.location().routed->to_service)
        findings.add(Rule::RouteForm, invite.request_uri,
                     concat("The service URN of frame ", record.previous->frame, " was replaced by ",
                            quote(invite.request_uri)));
    else if (before->to_service && route && !route->loose && !before->may_route_strictly)
        findings.add(Rule::RouteForm, route->bytes,
                     "The added Route has no lr, so the next proxy may put it in place of the service URN");
}

void check_reference_kept(const Message& message, const Record& record, Findings& findings) {
    const Record* previous = record.previous;
    if (previous == nullptr || !record.headers_known || message.values.empty())
        return;
    const Routed* before = previous->location().routed;
    const bool is_i3 = record.location().routed->call_id != 0 || (before != nullptr && before->call_id != 0);
    const auto is_reference = [](const ValueDigest& value) { return value.resource != 0; };
    if (is_i3 && std::ranges::any_of(previous->location().values, is_reference) &&
        std::ranges::all_of(message.values, &Value::by_value))
        findings.add(
            Rule::ReferenceReplaced, message.values.front().sent.bytes,
            concat("Frame ", previous->frame,
                   " had a location URI, and this hop has only a value, so the PSAP can get no update"));
}

} // namespace

Findings check_route(const Message& message, const Record* record) {
    Findings findings;
    if (record == nullptr)
        return findings;
    if (const Frame failure = record->location().refused_after; failure != 0)
        findings.add(Rule::RouteNoDefault, message.start_line(),
                     concat("The emergency call is refused with ", message.status(),
                            " after the failure in frame ", failure,
                            ", and the capture shows no default route being tried"));
    const Routed* routed = record->location().routed;
    if (routed == nullptr)
        return findings;

    const sip::Message& invite = *message.sip();
    const std::optional<sip::Route> route = sip::top_route(invite);
    const Bytes target = route ? route->uri : invite.request_uri;
    if (const std::optional<sip::Retargeting> reason = sip::last_retargeting(invite))
        report_diversion(*reason, findings);
    if (const Exchange* answer = routed->unheeded;
        answer != nullptr && (routed->reason == 0 || routed->reason_is_old))
        findings.add(Rule::RouteNotMapped, target,
                     concat("The call goes to ", quote(target), ", but LoST answered ",
                            quote(answer->lookup->first_uri), " in frame ", answer->answer_in));
    if (const Exchange* query = routed->misplaced)
        findings.add(Rule::LostWrongLocation, message.start_line(),
                     concat("The LoST query in frame ", query->request_in, " is for ",
                            query->lookup->place.description,
                            routed->axes_swapped ? ": the call's position with latitude and longitude swapped"
                                                 : ", which is none of this call's locations"));
    check_form(invite, route, *record, findings);
    check_reference_kept(message, *record, findings);
    return findings;
}

} // namespace sipgeo
