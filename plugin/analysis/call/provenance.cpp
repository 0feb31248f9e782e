// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/provenance.h"

#include "analysis/call/marks.h"
#include "base/text.h"

namespace sipgeo {
namespace {

/// What the previous hop shows of where a value is from.
enum class Account : uint8_t { None, Added, PassedOnFromInside };

/// The earlier of two that are equally believable stays.
void worsen(Provenance& provenance, Provenance other) {
    if (other.shown_in != nullptr && other.origin > provenance.origin)
        provenance = other;
}

/// What only resembles a location is not proved to come from where that did.
Provenance by_likeness(Provenance provenance) {
    return {provenance.origin == Origin::Outside ? Origin::LikeOutside : provenance.origin,
            provenance.shown_in};
}

Provenance as_sent_by(const Record& record) {
    const Side side = record.source->side;
    return {side == Side::Inside    ? Origin::Inside
            : side == Side::Outside ? Origin::Outside
                                    : Origin::UnknownSender,
            &record};
}

/// False only where `b` is plainly another location, which a node put in the place of `a`.
bool may_stem_from(const ValueDigest& a, const ValueDigest& b, const Record& holder_of_a) {
    if (a.by_value && a.body == nullptr && holder_of_a.bodies_known && b.is_readable())
        return false;
    return !a.is_readable() || !b.is_readable() || a.body->place == b.body->place ||
           a.body->envelope == b.body->envelope;
}

bool says_the_same(const ValueDigest& a, const ValueDigest& b) {
    if (a.body == nullptr || b.body == nullptr)
        return a.body == b.body && a.uri == b.uri;
    return a.body->bytes == b.body->bytes;
}

/// Proxies add no bodies, so that of a NOTIFY is from whoever wrote the bottom Via.
bool was_notified_from_outside(const Message& message, const Settings& settings) {
    if (!message.is_sip_request("NOTIFY") || message.sip()->vias.size() < 2)
        return false;
    const Bytes host = message.sip()->vias.back().sent_by;
    return settings.side_of(Address::parse(host.starts_with('[') ? until(host.substr(1), "]")
                                                                 : until(host, ":"))) == Side::Outside;
}

} // namespace

class Provenances::Tracer {
public:
    Tracer(Provenances& known, const Message& message, Record& record, const Settings& settings)
        : in_capture_(known.in_capture_), in_call_(known.in_call_), message_(message), record_(record),
          settings_(settings) {}

    void run() {
        const Provenance fetched = trace_fetch();
        if (record_.details == nullptr)
            return;
        LocationDigest& location = *record_.details;
        const Matches matches = record_.earlier != nullptr
                                    ? match_values(record_.earlier->location().values, location.values)
                                    : Matches(location.values.size());
        std::vector<Marks> body_marks;
        for (const Body& body : message_.bodies.locations) {
            const Account account =
                body.owner ? account_for(location.values[*body.owner], matches[*body.owner]) : Account::None;
            Provenance& provenance = location.bodies[body.index].provenance;
            provenance = look_up(body_marks.emplace_back(marks_of(body, location.of(body))), account);
            worsen(provenance, fetched);
        }
        // All are looked up before any is noted, or the values of one message would cast doubt on each other.
        std::vector<Marks> value_marks;
        for (const Value& value : message_.values) {
            ValueDigest& summary = location.values[value.index];
            summary.provenance = trace_value(
                summary,
                value_marks.emplace_back(marks_of(value, summary, static_cast<uint64_t>(record_.party))),
                matches[value.index]);
        }
        for (const Value& value : message_.values) {
            const Provenance provenance = location.values[value.index].provenance;
            note(value_marks[value.index], provenance);
            if (value.body != nullptr)
                worsen(location.bodies[value.body->index].provenance, provenance);
        }
        for (size_t index = 0; index < body_marks.size(); ++index)
            note(body_marks[index], location.bodies[index].provenance);
    }

private:
    [[nodiscard]] Digest call_key(Digest key) const {
        return digest(reinterpret_cast<uintptr_t>(record_.call), key);
    }

    /// A host outside that is asked for a reference, or that answers, can choose what the fetch gives: even
    /// through a proxy inside, or by a redirection to a server inside. So can whoever chose the reference.
    Provenance trace_fetch() {
        if (record_.fetch == nullptr)
            return {};
        const Fetch& fetch = *record_.fetch;
        const Digest key = call_key(digest(Bytes("fetch"), fetch.value().resource));
        const bool answers = answered_fetch(message_, &record_) != nullptr;
        const Side server = answers ? record_.source->side : record_.destination->side;
        if (server != Side::Inside || was_notified_from_outside(message_, settings_))
            worsen(in_call_[key],
                   {server == Side::Unknown ? Origin::UnknownSender : Origin::OutsideServer, &record_});
        Provenance provenance = in_call_.find(key);
        worsen(provenance, by_likeness(fetch.value().provenance));
        worsen(provenance, by_likeness(late_entry(fetch)));
        return answers ? provenance : Provenance();
    }

    /// The capture can miss a request as it enters, and have its retransmission only after the hops inside.
    [[nodiscard]] Provenance late_entry(const Fetch& fetch) const {
        const History history = in_capture_.find(fetch.value().resource);
        const Record* entry = history.latest_foreign;
        const bool is_late = entry != nullptr && entry->frame > fetch.referrer->frame &&
                             entry->time - fetch.referrer->time <= kTransactionLifetime &&
                             entry->first_hop().source->side != Side::Inside;
        return is_late ? history.foreign : Provenance();
    }

    [[nodiscard]] const ValueDigest* earlier_value(std::optional<size_t> match) const {
        return match && record_.earlier != nullptr ? &record_.earlier->location().values[*match] : nullptr;
    }

    [[nodiscard]] Account account_for(const ValueDigest& value, std::optional<size_t> match) const {
        const Record* previous = record_.previous;
        if (previous == nullptr || !previous->headers_known)
            return Account::None;
        const ValueDigest* earlier = earlier_value(match);
        if (earlier == nullptr || !may_stem_from(*earlier, value, *previous))
            return previous->bodies_known ? Account::Added : Account::None;
        return earlier->provenance.origin == Origin::Inside ? Account::PassedOnFromInside : Account::None;
    }

    [[nodiscard]] Provenance trace_value(const ValueDigest& value, const Marks& marks,
                                         std::optional<size_t> match) const {
        const ValueDigest* earlier = earlier_value(match);
        const Provenance by_marks = look_up(marks, account_for(value, match));
        Provenance provenance = value.body != nullptr ? value.body->provenance : by_marks;
        if (earlier != nullptr &&
            (says_the_same(*earlier, value) || (value.loc_src != 0 && earlier->loc_src == value.loc_src)))
            worsen(provenance = earlier->provenance,
                   value.body != nullptr ? value.body->provenance : Provenance());
        else if (earlier != nullptr && may_stem_from(*earlier, value, *record_.earlier))
            worsen(provenance, by_likeness(earlier->provenance));
        worsen(provenance, by_marks);
        return provenance;
    }

    /// How long ago the message that this one was made from can have been sent. A proxy asks after it was
    /// asked.
    [[nodiscard]] Time earliest_cause() const {
        const Fetch* fetch = answered_fetch(message_, &record_);
        return fetch != nullptr ? std::max(fetch->began, record_.time - kTransactionLifetime)
                                : record_.time - kLongestRinging;
    }

    [[nodiscard]] Provenance look_up(const Marks& marks, Account account) const {
        Provenance provenance = as_sent_by(record_);
        for (const Mark& mark : marks) {
            if (mark.use == Mark::Use::Note)
                continue;
            const History history =
                mark.scope == Mark::Scope::Capture ? in_capture_.find(mark.key) : History();
            const Provenance in_call = in_call_.find(call_key(mark.key));
            if (mark.kind == Mark::Kind::Identity) {
                if (history.first.shown_in != nullptr && history.first.origin == provenance.origin &&
                    provenance.shown_in == &record_)
                    provenance = history.first;
                worsen(provenance, history.first);
                worsen(provenance, in_call);
            } else if (account == Account::None ||
                       (account == Account::Added && mark.kind == Mark::Kind::Place)) {
                worsen(provenance, by_likeness(in_call));
            }
            // What a node inside had first, such as its default location, is not spoilt for good by an echo.
            if (account == Account::None && history.latest_foreign != nullptr &&
                history.latest_foreign->time >= earliest_cause())
                worsen(provenance, by_likeness(history.foreign));
        }
        return provenance;
    }

    void note(const Marks& marks, Provenance provenance) {
        // A call from inside leaves by the outer address of the edge, and that brings nothing in.
        const bool on_its_way_out = record_.destination->side == Side::Outside &&
                                    record_.earlier != nullptr &&
                                    record_.earlier->source->side == Side::Inside;
        for (const Mark& mark : marks) {
            if (mark.use == Mark::Use::LookUp)
                continue;
            if (provenance.origin != Origin::Inside && record_.call != nullptr)
                worsen(in_call_[call_key(mark.key)], provenance);
            if (mark.scope == Mark::Scope::Call || ((provenance.origin == Origin::Inside || on_its_way_out) &&
                                                    mark.kind != Mark::Kind::Identity))
                continue;
            History& history = in_capture_[mark.key];
            // A doubt about something new goes with it for a while. One about something old stays within its
            // call.
            const bool is_new = history.first.shown_in == nullptr;
            const bool foreign =
                provenance.origin == Origin::LikeOutside ? is_new : provenance.origin != Origin::Inside;
            if (is_new)
                history.first = provenance.origin == Origin::LikeOutside ? as_sent_by(record_) : provenance;
            if (foreign && (is_new || !on_its_way_out))
                history = {history.first, &record_, provenance};
        }
    }

    DigestMap<History>& in_capture_;
    DigestMap<Provenance>& in_call_;
    const Message& message_;
    Record& record_;
    const Settings& settings_;
};

void Provenances::trace(const Message& message, Record& record, const Settings& settings) {
    if (settings.has_trusted_networks() && (record.details != nullptr || record.fetch != nullptr))
        Tracer(*this, message, record, settings).run();
}

} // namespace sipgeo
