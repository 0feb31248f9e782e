// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/agreement.h"

#include "analysis/rules/wording.h"
#include "base/text.h"

namespace sipgeo {
namespace {

struct Fix {
    geo::Position position;
    /// Zero for a Point.
    double uncertainty = 0;
    Time taken;
    /// Where it is in this message; or else the frame that had it.
    Bytes bytes{};
    Frame frame = 0;
};

/// How far from its middle the target of a fix can be.
double reach(const Fix& fix) {
    // A Point may be a cell site. A shape holds its target only with some confidence, often 68 %.
    constexpr double kLargestCell = 50'000;
    constexpr double kSlack = 100;
    return fix.uncertainty == 0 ? kLargestCell : 2 * fix.uncertainty + kSlack;
}

bool can_both_be_true(const Fix& a, const Fix& b) {
    constexpr double kFastTrain = 90;
    const std::chrono::duration<double> between = std::chrono::abs(a.taken - b.taken);
    return geo::distance(a.position, b.position) <= reach(a) + reach(b) + kFastTrain * between.count();
}

void add_fixes(const Body& body, Time captured, std::vector<Fix>& fixes) {
    if (!body.document)
        return;
    // A person may be away from the device that calls (RFC 5491 §3).
    const std::vector<pidf::Container>& containers = body.document->presence().containers;
    for (const pidf::Container& container : containers)
        for (const pidf::Geopriv& geopriv : container.geoprivs)
            for (const location::Shape& shape : geopriv.place.shapes)
                if (shape.region && !geopriv.is_default() &&
                    (container.kind.value != pidf::ContainerKind::Person || containers.size() == 1))
                    fixes.push_back(
                        {shape.region->measures.centroid, shape.region->measures.uncertainty.value_or(0),
                         container.timestamp ? container.timestamp->value : captured, geopriv.bytes});
}

/// Every value locates the same target (RFC 6442 §4.1). Presence may be about several people and devices.
std::vector<Fix> own_fixes(const Message& message, bool of_caller) {
    std::vector<Fix> fixes;
    for (const Body& body : message.bodies.locations)
        if (body.owner || (of_caller && message.bodies.locations.size() == 1))
            add_fixes(body, message.packet.time, fixes);
    for (const Value& value : message.values)
        if (value.shape && value.shape->region)
            fixes.push_back({value.shape->region->measures.centroid,
                             value.shape->region->measures.uncertainty.value_or(0), message.packet.time,
                             value.sent.uri});
    // A vehicle's clock is often wrong, and it calls within seconds.
    if (const auto* msd = message.bodies.other<ecall::Msd>(); msd != nullptr && msd->region) {
        constexpr double kTrustedWithin = 150;
        const bool trusted = msd->position_trusted && msd->position_trusted->value;
        fixes.push_back(
            {msd->region->measures.centroid, trusted ? kTrustedWithin : 0, message.packet.time, msd->bytes});
    }
    return fixes;
}

void add_fixes(const Record& record, std::vector<Fix>& fixes) {
    for (const BodyDigest& body : record.location().bodies)
        if (body.position && !body.is_default)
            fixes.push_back({*body.position, body.uncertainty, body.taken, {}, record.frame});
    // It is then from an eCall data set or a geo: URI.
    if (record.location().bodies.empty() && record.location().position != nullptr)
        fixes.push_back({*record.location().position, 0, record.time, {}, record.frame});
}

std::vector<Fix> earlier_fixes(const Record& answer, const Fetch& fetch) {
    std::vector<Fix> fixes;
    add_fixes(*fetch.referrer, fixes);
    const Record* other = answer.location().fetched_before;
    for (int step = 0; other != nullptr && step < kMostSteps;
         other = other->location().fetched_before, ++step)
        if (other->fetch->value().resource != fetch.value().resource &&
            &other->fetch->referrer->first_hop() == &fetch.referrer->first_hop())
            add_fixes(*other, fixes);
    return fixes;
}

} // namespace

Findings check_agreement(const Message& message, const Record* record) {
    // Each pair costs a geodesic, and a message can have hundreds of positions.
    constexpr size_t kMostCompared = 16;
    const Fetch* fetch = answered_fetch(message, record);
    const bool of_caller = fetch != nullptr || message.bodies.other<ecall::Msd>() != nullptr;
    const bool may_have_two = of_caller || !message.values.empty();
    std::vector<Fix> fixes = may_have_two ? own_fixes(message, of_caller) : std::vector<Fix>();
    fixes.resize(std::min(fixes.size(), kMostCompared));
    const size_t own = fixes.size();
    if (fetch != nullptr && own > 0)
        std::ranges::copy(earlier_fixes(*record, *fetch), std::back_inserter(fixes));

    Findings findings;
    for (size_t first = 0; first < own; ++first) {
        for (size_t second = first + 1; second < std::min(fixes.size(), 2 * kMostCompared); ++second) {
            const Fix& a = fixes[first];
            const Fix& b = fixes[second];
            if (can_both_be_true(a, b))
                continue;
            findings.add(Rule::LocationsDisagree, second < own ? b.bytes : a.bytes,
                         concat("This position is ", describe_distance(geo::distance(a.position, b.position)),
                                " from ",
                                second < own ? "an earlier one in this message"
                                             : concat("the caller's in frame ", b.frame),
                                "; they cannot both be true"));
            return findings;
        }
    }
    return findings;
}

} // namespace sipgeo
