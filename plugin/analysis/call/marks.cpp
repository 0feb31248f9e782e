// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/marks.h"

namespace sipgeo {
namespace {

using Kind = Mark::Kind;
using Scope = Mark::Scope;
using Use = Mark::Use;

/// A node that writes a position anew may change its last digit, or keep only four decimals.
void add_roundings(const geo::Position& position, Marks& marks) {
    for (const double north : {-kPlaceGrid, 0.0, kPlaceGrid})
        for (const double east : {-kPlaceGrid, 0.0, kPlaceGrid})
            marks.push_back({place_digest(position.lat + north, position.lon + east), Kind::Place,
                             Scope::Call, Use::LookUp});
    const auto shortened = [](double degrees) { return std::round(degrees * 1e4) / 1e4; };
    const Digest rounded = place_digest(shortened(position.lat), shortened(position.lon));
    marks.push_back({rounded, Kind::Place, Scope::Call, Use::Note});
    marks.push_back({rounded, Kind::Likeness, Scope::Capture, Use::Note});
}

} // namespace

Marks marks_of(const Body& body, const BodyDigest& summary) {
    Marks marks;
    // Each geopriv counts, since a node may add its own to a document, or take one out.
    static const pidf::Presence none;
    for (const pidf::Container& container : (body.document ? body.document->presence() : none).containers) {
        for (const pidf::Geopriv& geopriv : container.geoprivs) {
            if (const Digest meaning = meaning_of(geopriv, container); meaning != 0)
                marks.push_back({meaning, Kind::Identity, Scope::Capture});
            if (const location::Region* region = geopriv.region();
                region != nullptr && !geopriv.is_default()) {
                const geo::Position& at = region->measures.centroid;
                add_roundings(at, marks);
                marks.push_back({place_digest(at.lat, at.lon), Kind::Place, Scope::Call, Use::Note});
            }
            if (const location::Civic* address = geopriv.place.address();
                address != nullptr && location::finds_a_place(*address))
                marks.push_back({address_digest(address), Kind::Place, Scope::Call});
        }
    }
    if (marks.empty())
        marks.push_back({summary.bytes, Kind::Identity, Scope::Capture});
    if (summary.place != 0)
        marks.push_back({summary.place, Kind::Likeness, Scope::Capture});
    return marks;
}

Marks marks_of(const Value& value, const ValueDigest& summary, uint64_t party) {
    if (value.shape || !value.by_value)
        return {{summary.resource != 0 ? summary.resource : summary.uri, Kind::Identity, Scope::Capture}};
    const bool readable = summary.is_readable();
    // Where the body is lost, cut off or encrypted on either hop, the cid with its loc-src is all that they
    // share.
    const auto cid = [&](bool with_body) { return digest(summary.uri, summary.loc_src, with_body); };
    Marks marks{{digest(party, summary.uri, summary.loc_src), Kind::Identity, Scope::Call},
                {digest(party, readable ? summary.body->envelope : summary.uri), Kind::Likeness, Scope::Call},
                {cid(readable), Kind::Likeness, Scope::Capture, readable ? Use::Note : Use::Both},
                {cid(!readable), Kind::Likeness, Scope::Capture, Use::LookUp}};
    // A node that moves a position leaves the envelope as it was. Without a time, many documents have one.
    if (readable)
        marks.push_back({digest(summary.body->envelope, summary.body->is_dated ? 0 : summary.uri),
                         Kind::Likeness, Scope::Capture});
    return marks;
}

} // namespace sipgeo
