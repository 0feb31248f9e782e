// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/hop_rules.h"

#include "analysis/rules/body_changes.h"
#include "base/text.h"

namespace sipgeo {
namespace {

using sip::Permission;

class HopChecker {
public:
    HopChecker(const Message& request, const Record& record, HopChanges& result)
        : request_(request), result_(result), record_(record), previous_(*record_.previous),
          now_(record_.location()), then_(previous_.location()),
          matches_(match_values(then_.values, now_.values)),
          leaving_(record_.source->side == Side::Inside && record_.destination->side == Side::Outside) {}

    void run() {
        if (then_.has_location() && !now_.has_location() && record_.bodies_known) {
            report_location_dropped();
        } else {
            check_values();
            check_bodies();
        }
        check_routing();
    }

private:
    /// Notes a change. It breaks `rule` only if `binding`, which most are for a proxy alone: a B2BUA
    /// writes a request of its own.
    void report(Findings& findings, Rule rule, Bytes bytes, const std::string& change, bool binding) {
        result_.changes.push_back(change);
        if (binding)
            findings.add(rule, bytes, concat(change, " by ", sender(), "; compare frame ", previous_.frame));
    }

    [[nodiscard]] std::string sender() const {
        const std::optional<Address>& address = request_.packet.source.address;
        return address ? address->text() : "the sender";
    }

    [[nodiscard]] Bytes header_or_start(const mime::HeaderName& name) const {
        const mime::Header* header = request_.sip()->headers.first(name);
        return header != nullptr ? header->line : request_.sip()->start_line;
    }

    void report_location_dropped() {
        // RFC 8787 §7 urges dropping what names its source, where it leaves the trust domain.
        const bool urged =
            leaving_ && !then_.values.empty() &&
            std::ranges::all_of(then_.values, [](const ValueDigest& value) { return value.loc_src != 0; });
        report(result_.findings, Rule::LocationDropped, request_.sip()->start_line,
               "All location was dropped", !urged);
    }

    void check_values() {
        size_t highest = 0;
        for (size_t index = 0; index < matches_.size(); ++index) {
            if (!matches_[index]) {
                check_added(index);
                continue;
            }
            check_kept(index, then_.values[*matches_[index]]);
            const Value& value = request_.values[index];
            if (*matches_[index] < highest)
                report(result_.values[index].findings, Rule::GeoAltered, value.sent.bytes,
                       concat("Location ", *matches_[index] + 1, " was moved to place ", index + 1),
                       record_.through_proxy());
            highest = std::max(highest, *matches_[index]);
        }
        for (size_t index = 0; index < then_.values.size(); ++index)
            if (std::ranges::find(matches_, index) == matches_.end())
                report(result_.findings, Rule::GeoAltered, header_or_start(header::kGeolocation),
                       concat("Location ", index + 1, " of the previous hop was dropped"),
                       record_.through_proxy() && !leaving_);
    }

    void check_added(size_t index) {
        const Value& value = request_.values[index];
        Findings& findings = result_.values[index].findings;
        result_.values[index].added = true;
        const bool proxy = record_.through_proxy();
        const auto is_kept = [](const std::optional<size_t>& match) { return match.has_value(); };
        const bool ahead =
            std::any_of(matches_.begin() + static_cast<std::ptrdiff_t>(index), matches_.end(), is_kept);
        result_.changes.push_back(concat("Location ", index + 1, " was added ",
                                         value.sent.loc_src ? "with" : "without", " loc-src"));
        if (proxy && !then_.values.empty())
            findings.add(Rule::GeoAddedSecond, value.sent.bytes,
                         concat(sender(), " added this value to a request that had one"));
        // NENA i3 §4.2.1.7 puts a default first.
        const BodyDigest* body = now_.values[index].body;
        if (proxy && ahead && (body == nullptr || !body->is_default))
            findings.add(Rule::GeoAddedNotLast, value.sent.bytes,
                         concat(sender(), " added this value ahead of an existing one"));
        if (proxy && !value.sent.loc_src && !leaving_)
            findings.add(Rule::LocsrcMissing, value.sent.bytes,
                         concat(sender(), " added this value without loc-src"));
    }

    void check_kept(size_t index, const ValueDigest& old) {
        const ValueDigest& current = now_.values[index];
        const Value& value = request_.values[index];
        Findings& findings = result_.values[index].findings;
        const Bytes bytes = value.sent.bytes;
        const bool proxy = record_.through_proxy();
        const std::string name = concat("location ", index + 1);
        if (current.uri != old.uri)
            report(findings, Rule::GeoAltered, value.sent.uri, concat("The URI of ", name, " was changed"),
                   proxy);
        if (!std::ranges::includes(current.params, old.params))
            report(findings, Rule::GeoParamStripped, bytes,
                   concat("A parameter of ", name, " was dropped or changed"), proxy);
        else if (current.params.size() != old.params.size())
            result_.changes.push_back(concat("A parameter was added to ", name));

        // Removing loc-src is a duty unless it was trusted and stays inside, which only the preferences can
        // tell.
        const bool had_to_stay = old.trust == Trust::Trusted && record_.destination->side == Side::Inside;
        if (old.loc_src != 0 && current.loc_src == 0)
            report(findings, Rule::GeoParamStripped, bytes, concat("The loc-src of ", name, " was removed"),
                   proxy && had_to_stay);
        else if (current.loc_src != old.loc_src)
            report(findings, Rule::GeoAltered, value.sent.loc_src->bytes,
                   concat("The loc-src of ", name, old.loc_src == 0 ? " was added" : " was changed"), proxy);
        else if (old.loc_src != 0 && previous_.source->side == Side::Outside &&
                 record_.source->side == Side::Inside && !leaving_)
            findings.add(Rule::LocsrcUntrustedKept, value.sent.loc_src->bytes,
                         concat(sender(), " forwarded loc-src ", quote(value.source),
                                ", which came from outside in frame ", previous_.frame));
    }

    void check_bodies() {
        if (!record_.bodies_known || !previous_.bodies_known)
            return;
        const std::vector<std::string> details = describe_body_changes(then_, now_, matches_);
        if (now_.body_bytes != then_.body_bytes) {
            const Bytes what = now_.bodies.empty() ? "lost" : then_.bodies.empty() ? "added" : "changed";
            report(result_.findings, Rule::BodyAltered,
                   request_.bodies.locations.empty() ? header_or_start(header::kGeolocation)
                                                     : request_.bodies.locations.front().bytes,
                   concat("The location body was ", what), record_.through_proxy());
        }
        result_.changes.insert(result_.changes.end(), details.begin(), details.end());
    }

    void check_routing() {
        const Bytes bytes = header_or_start(header::kGeolocationRouting);
        const Permission then = previous_.routing;
        const Permission now = record_.routing;
        const auto word = [](Permission permission) { return permission == Permission::Yes ? "yes" : "no"; };
        if (now == then)
            return;
        if (now == Permission::Absent) {
            // RFC 6442 words its ban on removing a no for nodes that add a value.
            const bool banned =
                then == Permission::No && std::ranges::any_of(result_.values, &HopChanges::OfValue::added);
            return report(result_.findings, banned ? Rule::RoutingNoOverridden : Rule::RoutingDropped, bytes,
                          concat("Geolocation-Routing: ", word(then), " was dropped"), true);
        }
        // Beside a location, no header means no. Without one, the policy was still open.
        const bool was_no = then == Permission::No || (then == Permission::Absent && !then_.values.empty());
        report(result_.findings, Rule::RoutingNoOverridden, bytes,
               concat("Geolocation-Routing was ",
                      then == Permission::Absent ? "added as " : concat("turned from ", word(then), " to "),
                      word(now)),
               was_no && now == Permission::Yes);
    }

    const Message& request_;
    HopChanges& result_;
    const Record& record_;
    const Record& previous_;
    const LocationDigest& now_;
    const LocationDigest& then_;
    Matches matches_;
    bool leaving_;
};

} // namespace

HopChanges compare_with_previous_hop(const Message& message, const Record* record) {
    HopChanges result;
    result.values.resize(message.values.size());
    const Record* previous = record != nullptr && message.is_sip_request() ? record->previous : nullptr;
    if (previous != nullptr && record->headers_known && previous->headers_known &&
        (record->details != nullptr || previous->details != nullptr))
        HopChecker(message, *record, result).run();
    return result;
}

} // namespace sipgeo
