// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/provenance.h"

#include "base/text.h"

namespace sipgeo {
namespace {

/// Something that a location is known again by.
struct Mark {
    enum Kind : uint8_t {
        /// Whatever has it is the same location: what a geopriv says, or the resource of a reference.
        Identity,
        /// Another source can arrive at it too, as at a place.
        Likeness,
        /// It means something within a call alone: a cid, or the envelope of a location.
        CallLikeness,
        /// The same, and it is the claim that came from outside: a cid with its loc-src.
        CallIdentity,
    };

    Digest key;
    Kind kind;
    bool looked_up = true;
    bool noted = true;

    [[nodiscard]] bool identifies() const { return kind == Identity || kind == CallIdentity; }
    [[nodiscard]] bool spans_calls() const { return kind == Identity || kind == Likeness; }
};

using Marks = std::vector<Mark>;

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

/// Each geopriv counts, since a node may add its own to a document, or take one out.
Marks marks_of(const Body& body, const BodyDigest& summary) {
    Marks marks;
    if (body.document)
        for (const pidf::Container& container : body.document->presence().containers)
            for (const pidf::Geopriv& geopriv : container.geoprivs)
                if (const Digest meaning = meaning_of(geopriv, container); meaning != 0)
                    marks.push_back({meaning, Mark::Identity});
    if (marks.empty())
        marks.push_back({summary.bytes, Mark::Identity});
    if (summary.place != 0)
        marks.push_back({summary.place, Mark::Likeness});
    return marks;
}

bool is_readable(const ValueDigest& value) {
    return value.body != nullptr && value.body->place != 0;
}

/// False only where `b` is plainly another location, which a node put in the place of `a`.
bool may_stem_from(const ValueDigest& a, const ValueDigest& b) {
    return !is_readable(a) || !is_readable(b) || a.body->place == b.body->place ||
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
        if (!record_.details)
            return;
        LocationDigest& location = *record_.details;
        const Matches matches = record_.earlier != nullptr
                                    ? match_values(record_.earlier->location().values, location.values)
                                    : Matches(location.values.size());
        std::vector<Marks> body_marks;
        for (const Body& body : message_.bodies.locations) {
            const bool accounted_for = body.owner && is_accounted_for(matches[*body.owner]);
            Provenance& provenance = location.bodies[body.index].provenance;
            provenance = look_up(body_marks.emplace_back(marks_of(body, location.of(body))), accounted_for);
            worsen(provenance, fetched);
        }
        // All are looked up before any is noted, or the values of one message would cast doubt on each other.
        std::vector<Marks> value_marks;
        for (const Value& value : message_.values) {
            ValueDigest& summary = location.values[value.index];
            summary.provenance = trace_value(
                summary, value_marks.emplace_back(marks_of_value(value, summary)), matches[value.index]);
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
        const Digest key = call_key(digest(Bytes("fetch"), record_.fetch->value().resource));
        const bool answers = answered_fetch(message_, &record_) != nullptr;
        const Side server = answers ? record_.source->side : record_.destination->side;
        if (server != Side::Inside || was_notified_from_outside(message_, settings_))
            worsen(in_call_[key],
                   {server == Side::Unknown ? Origin::UnknownSender : Origin::OutsideServer, &record_});
        Provenance provenance = in_call_.find(key);
        worsen(provenance, by_likeness(record_.fetch->value().provenance));
        return answers ? provenance : Provenance();
    }

    [[nodiscard]] Marks marks_of_value(const Value& value, const ValueDigest& summary) const {
        const auto party = static_cast<uint64_t>(record_.party);
        if (value.shape || !value.by_value)
            return {{summary.resource != 0 ? summary.resource : summary.uri, Mark::Identity}};
        Marks marks{
            {digest(party, is_readable(summary) ? summary.body->envelope : summary.uri), Mark::CallLikeness},
            {digest(party, summary.uri, summary.loc_src), Mark::CallIdentity}};
        // Where the body is lost, cut off or encrypted on either hop, the cid with its loc-src is all that
        // they share.
        const auto cid_mark = [&](bool readable) { return digest(summary.uri, summary.loc_src, readable); };
        marks.push_back({cid_mark(is_readable(summary)), Mark::Likeness, !is_readable(summary)});
        marks.push_back({cid_mark(!is_readable(summary)), Mark::Likeness, true, false});
        return marks;
    }

    [[nodiscard]] const ValueDigest* earlier_value(std::optional<size_t> match) const {
        return match ? &record_.earlier->location().values[*match] : nullptr;
    }

    /// Whether the previous hop shows where the value is from: the sender added it, or passed on one from
    /// inside.
    [[nodiscard]] bool is_accounted_for(std::optional<size_t> match) const {
        const ValueDigest* earlier = earlier_value(match);
        return record_.previous != nullptr && record_.previous->headers_known &&
               (earlier == nullptr ? record_.previous->bodies_known
                                   : earlier->provenance.origin == Origin::Inside);
    }

    [[nodiscard]] Provenance trace_value(const ValueDigest& value, const Marks& marks,
                                         std::optional<size_t> match) const {
        const ValueDigest* earlier = earlier_value(match);
        const bool passed_on =
            earlier != nullptr &&
            (says_the_same(*earlier, value) || (value.loc_src != 0 && earlier->loc_src == value.loc_src));
        Provenance provenance = passed_on               ? earlier->provenance
                                : value.body != nullptr ? value.body->provenance
                                                        : as_sent_by(record_);
        if (earlier != nullptr && may_stem_from(*earlier, value))
            worsen(provenance, by_likeness(earlier->provenance));
        if (value.body != nullptr)
            worsen(provenance, value.body->provenance);
        const Provenance by_marks = look_up(marks, is_accounted_for(match));
        if (!passed_on && value.body == nullptr)
            provenance.shown_in =
                provenance.origin == by_marks.origin ? by_marks.shown_in : provenance.shown_in;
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

    [[nodiscard]] Provenance look_up(const Marks& marks, bool accounted_for) const {
        Provenance provenance = as_sent_by(record_);
        for (const Mark& mark : marks) {
            if (!mark.looked_up)
                continue;
            const History history = mark.spans_calls() ? in_capture_.find(mark.key) : History();
            if (mark.identifies()) {
                if (history.first.origin == provenance.origin && history.first.shown_in != nullptr &&
                    provenance.shown_in == &record_)
                    provenance = history.first;
                worsen(provenance, history.first);
                worsen(provenance, in_call_.find(call_key(mark.key)));
            }
            if (accounted_for)
                continue;
            // What a node inside had first, such as its default location, is not spoilt for good by an echo.
            worsen(provenance, by_likeness(in_call_.find(call_key(mark.key))));
            if (history.latest_foreign != nullptr && history.latest_foreign->time >= earliest_cause())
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
            if (mark.noted && provenance.origin != Origin::Inside && record_.call != nullptr)
                worsen(in_call_[call_key(mark.key)], provenance);
            if (!mark.noted || !mark.spans_calls() ||
                ((provenance.origin == Origin::Inside || on_its_way_out) && !mark.identifies()))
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
    if (settings.has_trusted_networks() && (record.details || record.fetch != nullptr))
        Tracer(*this, message, record, settings).run();
}

} // namespace sipgeo
