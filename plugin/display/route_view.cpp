// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/route_view.h"

#include "analysis/summary.h"
#include "display/text_items.h"
#include "sip/route.h"

namespace sipgeo::display {
namespace {

void show_retargeting(Tree& tree, const sip::Retargeting& reason) {
    if (reason.text)
        tree.sent(Field::RouteReason, reason.text);
    else
        tree.derived(Field::RouteReason,
                     reason.cause ? concat(reason.protocol.value, " cause ", reason.cause->value)
                                  : reason.protocol.value,
                     reason.bytes);
    tree.sent(Field::RouteCause, reason.cause);
    if (reason.cause)
        tree.label(
            [&] { return concat("Cause: ", reason.cause->value, " of ", quote(reason.protocol.value)); });
}

} // namespace

void show_route(Tree& tree, const Analysis& analysis) {
    const sip::Message* sip = analysis.message.sip();
    // Within a dialog, Route only retraces the path that the first INVITE took.
    if (!analysis.verdicts.emergency || sip == nullptr || !sip->starts_call())
        return;
    const Routed* routed = analysis.routed();
    const Exchange* answer = routed != nullptr ? routed->mapped_by : nullptr;
    const bool by_request_uri = answer != nullptr && routed->mapped_by_request_uri;
    const auto tell = [&] { return describe_route(analysis); };
    if (const std::optional<sip::Route> route = sip::top_route(*sip)) {
        show_text(tree, Field::RouteTo, route->uri);
        if (!by_request_uri)
            tree.label(tell);
    }
    if (answer != nullptr)
        tree.derived(Field::RouteMappedIn, FieldValue(answer->answer_in));
    if (by_request_uri)
        tree.label(tell);
    if (const std::optional<sip::Retargeting> reason = sip::last_retargeting(*sip))
        show_retargeting(tree, *reason);
}

} // namespace sipgeo::display
