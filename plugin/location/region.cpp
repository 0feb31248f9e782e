// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/region.h"

#include "base/number.h"
#include "base/text.h"
#include "geo/polygon.h"
#include "location/sizes.h"

namespace sipgeo::location {
namespace {

using geo::Size;

constexpr double kLowestAltitude = -100'000;
constexpr double kLongestEdge = 130'000;
constexpr size_t kMostCorners = 15;

/// Within about a metre, for senders whose zero has been through a conversion.
bool is_placeholder(double lat, double lon) {
    return std::hypot(lat, lon) < 1e-5;
}

void report_placeholder(Bytes subject, Bytes bytes, Findings& findings) {
    findings.add(Rule::PosPlaceholder, bytes,
                 concat(subject, " 0, 0, which senders use for \"no fix\"", kNoPosition));
}

/// One corner that was never filled in would drag the centroid far out to sea.
bool has_placeholder(const Shape& shape, Findings& findings) {
    const auto is_zero = [](const Coordinates& at) {
        return is_placeholder(at.first.value, at.second.value);
    };
    const auto corner = std::ranges::find_if(shape.vertices, is_zero);
    if (shape.centre && is_zero(*shape.centre))
        report_placeholder("The coordinates are", shape.centre->bytes(), findings);
    else if (corner != shape.vertices.end())
        report_placeholder("A corner is at", corner->bytes(), findings);
    else
        return false;
    return true;
}

class Locator {
public:
    Locator(const Shape& shape, Findings& findings, const std::optional<Origin>& origin)
        : shape_(shape), findings_(findings), origin_(origin) {}

    std::optional<Region> run() {
        const auto in_range = [this](const Coordinates& position) { return check_range(position); };
        const bool positions_sound =
            (!shape_.centre || in_range(*shape_.centre)) && std::ranges::all_of(shape_.vertices, in_range);
        const Sizes sizes = check_sizes(shape_, findings_);
        if (!positions_sound || (!origin_ && has_placeholder(shape_, findings_)) || sizes == Sizes::Fatal)
            return std::nullopt;
        const bool whole = shape_.readable && sizes == Sizes::Sound;
        if (!whole && !shape_.stands_without_size)
            return std::nullopt;
        if (!whole && shape_.centre)
            return around_centre(shape_, place(*shape_.centre));

        geo::Shape result;
        result.kind = shape_.kind.value;
        for (const Size size : geo::kSizes)
            result.size[size] = value(size);
        result.size[Size::Height] = std::max(0.0, result.size[Size::Height]);
        for (const Size bearing : {Size::Orientation, Size::StartAngle})
            result.size[bearing] = std::fmod(result.size[bearing], 360) + (origin_ ? origin_->bearing : 0);
        if (shape_.centre)
            result.centre = place(*shape_.centre);
        else if (!make_ring(result.ring))
            return std::nullopt;
        Region region(std::move(result));
        // A sender that draws a polygon around its fix does the same around its placeholder.
        if (!origin_ && !shape_.centre &&
            is_placeholder(region.measures.centroid.lat, region.measures.centroid.lon)) {
            report_placeholder("The polygon is drawn around", shape_.bytes, findings_);
            return std::nullopt;
        }
        return region;
    }

private:
    /// Always false, so that a check can end with it.
    bool refuse(Rule rule, Bytes bytes, Bytes detail) {
        findings_.add(rule, bytes, concat(detail, kNoPosition));
        return false;
    }

    bool check_range(const Coordinates& position) {
        const auto check = [this](const Number& number, Bytes name, double low, double high,
                                  Bytes hint = {}) {
            return (number.value >= low && number.value <= high) ||
                   refuse(Rule::PosRange, number.bytes,
                          concat(name, " ", format_significant(number.value), " is out of range", hint));
        };
        const auto check_offset = [&](const Number& number) {
            return check(number, "Offset", -kLongestLength, kLongestLength);
        };
        const bool looks_swapped =
            std::abs(position.first.value) <= 180 && std::abs(position.second.value) <= 90;
        const bool on_ground = origin_ ? check_offset(position.first) && check_offset(position.second)
                                       : check(position.first, "Latitude", -90, 90,
                                               looks_swapped ? "; the axes may be swapped" : "") &&
                                             check(position.second, "Longitude", -180, 180);
        return on_ground &&
               (!position.third || check(*position.third, "Altitude", kLowestAltitude, kLongestLength));
    }

    [[nodiscard]] double value(Size size) const { return shape_.size[size].value_or(Number()).value; }

    [[nodiscard]] geo::Position place(const Coordinates& sent) const {
        const auto third = sent.third ? std::optional(sent.third->value) : std::nullopt;
        if (!origin_)
            return {sent.first.value, sent.second.value, third};
        const double bearing =
            origin_->bearing + geo::degrees(std::atan2(sent.first.value, sent.second.value));
        geo::Position position =
            geo::travel(origin_->position, bearing, std::hypot(sent.first.value, sent.second.value));
        position.alt = position.alt && third ? std::optional(*position.alt + *third) : std::nullopt;
        return position;
    }

    /// The corners, each once, and in `sent` the positions that they came from.
    void collect_corners(std::vector<geo::Position>& ring, std::vector<const Coordinates*>& sent) const {
        for (const Coordinates& vertex : shape_.vertices) {
            const geo::Position corner = place(vertex);
            if (ring.empty() || !geo::same_spot(ring.back(), corner)) {
                ring.push_back(corner);
                sent.push_back(&vertex);
            }
        }
    }

    bool make_ring(std::vector<geo::Position>& ring) {
        const Bytes all = through(shape_.vertices.front().bytes(), shape_.vertices.back().bytes());
        std::vector<const Coordinates*> sent;
        collect_corners(ring, sent);
        const bool closed = ring.size() > 1 && geo::same_spot(ring.front(), ring.back());
        if (closed)
            ring.pop_back();

        const Rule too_few = origin_ ? Rule::RelPolygon : Rule::PolyTooFew;
        if (ring.size() < 3)
            return refuse(too_few, all,
                          concat("A polygon needs three different corners, and this has ", ring.size()));
        if (shape_.vertices.size() == 3)
            findings_.add(Rule::PolyTooFew, all,
                          "A triangle takes four positions; the first is repeated here to close it");
        else if (!closed)
            findings_.add(Rule::PolyOpen, shape_.vertices.back().bytes(),
                          "The last position differs from the first; the ring is closed here");
        if (ring.size() > kMostCorners)
            findings_.add(origin_ ? Rule::RelPolygon : Rule::PolyTooMany, all,
                          concat("The polygon has ", ring.size(), " corners; real-time use should keep to ",
                                 kMostCorners));
        check_edges(ring, sent);

        const geo::Polygon polygon(ring);
        if (const auto edges = polygon.crossing())
            return refuse(
                Rule::PolyCrossing, sent[edges->second]->bytes(),
                concat("The edges from corners ", edges->first + 1, " and ", edges->second + 1, " cross"));
        if (!polygon.has_area())
            return refuse(Rule::ShapeNonsense, all, "The polygon's corners lie on one line");
        if (polygon.is_clockwise()) {
            findings_.add(Rule::PolyClockwise, all);
            std::reverse(ring.begin() + 1, ring.end());
        }
        return true;
    }

    void check_edges(std::vector<geo::Position>& ring, const std::vector<const Coordinates*>& sent) {
        const auto altitude = [](const Coordinates& vertex) {
            return vertex.third ? std::optional(vertex.third->value) : std::nullopt;
        };
        const auto uneven = std::ranges::find_if(shape_.vertices, [&](const Coordinates& vertex) {
            return altitude(vertex) != altitude(shape_.vertices.front());
        });
        if (uneven != shape_.vertices.end()) {
            findings_.add(Rule::PolyAltitude, uneven->bytes(),
                          "The corners differ in altitude; the polygon is measured on the ground");
            for (geo::Position& corner : ring)
                corner.alt.reset();
        }
        for (size_t i = 0; i < ring.size(); ++i) {
            const geo::Position& next = ring[(i + 1) % ring.size()];
            // A degree is under 112 km, and a geodesic is slow to measure.
            if (std::abs(next.lat - ring[i].lat) + std::abs(next.lon - ring[i].lon) < 1)
                continue;
            const double length = geo::distance(ring[i], next);
            if (length > kLongestEdge)
                return findings_.add(Rule::PolyLongEdge, sent[i]->bytes(),
                                     concat("The edge from corner ", i + 1, " is ",
                                            format_rounded(length / 1000, 1), " km long, over 130 km"));
        }
    }

    const Shape& shape_;
    Findings& findings_;
    std::optional<Origin> origin_;
};

} // namespace

std::string describe_uncertainty(double metres) {
    // The allowance keeps 25.000000001 from becoming 25.1.
    return format_rounded(std::ceil(metres * 10 - 1e-6) / 10, 1) += " m";
}

Region::Region(geo::Shape sound_shape)
    : shape(std::move(sound_shape)), measures(geo::measure(shape)),
      description(concat(geo::name(shape.kind), " ", format_rounded(measures.centroid.lat, 6), ", ",
                         format_rounded(measures.centroid.lon, 6), measures.uncertainty ? " ±" : "",
                         measures.uncertainty ? describe_uncertainty(*measures.uncertainty) : "")) {}

std::optional<Region> locate(const Shape& shape, Findings& findings, const std::optional<Origin>& origin) {
    return Locator(shape, findings, origin).run();
}

} // namespace sipgeo::location
