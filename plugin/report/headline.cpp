// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/headline.h"

#include "analysis/summary.h"
#include "base/text.h"

namespace sipgeo::report {
namespace {

using Standing = Headline::Standing;

/// The request that held a message's location, or the reference to it.
const Record& holder_of(const Analysis& analysis) {
    const Fetch* fetch = analysis.answered_fetch();
    return fetch != nullptr ? *fetch->referrer : *analysis.placement.record;
}

Standing standing_of(const Analysis& analysis) {
    const Claim* best = analysis.best();
    if (best == nullptr)
        return Standing::NoLocation;
    if (best->value != nullptr && analysis.placement.record->location().values[best->value->index].displaced)
        return Standing::Displaced;
    return best->location.geopriv != nullptr && best->location.geopriv->is_default() ? Standing::Default
                                                                                     : Standing::Sound;
}

/// Positive if `offer` is of a later request. Clocks and captures can be out of order, and a CSeq cannot.
int64_t compare_requests(const Headline& offer, const Headline& known) {
    return offer.leg == known.leg ? int64_t{offer.cseq} - known.cseq
                                  : (offer.requested - known.requested).count();
}

bool replaces(const Headline& offer, const Headline& known) {
    if ((offer.standing == Standing::NoLocation) != (known.standing == Standing::NoLocation))
        return known.standing == Standing::NoLocation;
    if (const int64_t order = compare_requests(offer, known); order != 0)
        return order > 0;
    if (offer.standing != known.standing)
        return offer.standing > known.standing;
    // Of one request's own location and what its references gave, a recipient prefers the more trusted.
    if (offer.fetched.has_value() != known.fetched.has_value())
        return precedence(offer.trust) != precedence(known.trust)
                   ? precedence(offer.trust) < precedence(known.trust)
                   : !offer.fetched;
    // A later hop's view of a value replaces an earlier one's, even if it trusts it less.
    return offer.fetched >= known.fetched;
}

} // namespace

bool locates_caller(const Analysis& analysis) {
    const Record& holder = holder_of(analysis);
    // In the subscription to a reference, only what answers the fetch is about the caller.
    if (holder.leg->fetch != nullptr)
        return analysis.answered_fetch() != nullptr && &holder != analysis.placement.record;
    // Presence is the reverse of a call: the subscriber asks, and the notifier says where it is.
    if (analysis.message.is_sip_request("NOTIFY") && holder.leg->method == short_digest(Bytes("SUBSCRIBE")))
        return true;
    return holder.is_request && holder.party == Party::Caller;
}

void update_headline(std::optional<Headline>& headline, const Analysis& analysis) {
    const bool fetched = analysis.answered_fetch() != nullptr;
    if (analysis.claims().empty() || !locates_caller(analysis) || (fetched && analysis.best() == nullptr))
        return;
    const Claim& claim = leading_claim(analysis);
    const Record& request = holder_of(analysis).first_hop();
    Headline offer{describe_leading_claim(analysis),
                   printable(claim.source),
                   claim.trust,
                   claim.validity,
                   standing_of(analysis),
                   request.time,
                   reinterpret_cast<uintptr_t>(request.leg),
                   request.cseq,
                   fetched ? std::optional(analysis.placement.record->first_hop().time) : std::nullopt};
    // A copy says nothing new, but a filter may have kept nothing else.
    const bool is_stale_copy = analysis.placement.copy_of != 0 && headline &&
                               compare_requests(offer, *headline) == 0 &&
                               offer.standing <= headline->standing;
    const Digest place = digest(offer.location);
    // A B2BUA that refreshes its own leg repeats what it was sent once, which the caller may since have left.
    const bool is_refresh = headline && !fetched && request.in_dialog &&
                            request.leg != request.call->first_leg && offer.location != headline->location &&
                            std::ranges::count(headline->places, place) > 0;
    if (headline && (is_stale_copy || is_refresh || !replaces(offer, *headline)))
        return;
    constexpr size_t kMostPlaces = 64;
    offer.places = headline ? std::move(headline->places) : std::vector<Digest>();
    if (offer.places.size() < kMostPlaces && std::ranges::count(offer.places, place) == 0)
        offer.places.push_back(place);
    headline = std::move(offer);
}

} // namespace sipgeo::report
