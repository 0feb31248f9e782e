// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/lost/places.h"

#include "base/text.h"
#include "formats/elements.h"
#include "location/place_reader.h"

#include <set>
#include <span>

namespace sipgeo::lost {
namespace {

constexpr Bytes kGeodetic = "geodetic-2d";
constexpr Bytes kCivic = "civic";

/// Faults that matter in a query even if its place was recovered. The rest of what PIDF-LO is held to,
/// RFC 5222's own examples break.
constexpr std::array kQueryFaults{Rule::ShapeChildren, Rule::CrsMissing, Rule::UomMissing,
                                  Rule::UomLength,     Rule::UomAngle,   Rule::CivicCountry};
/// A boundary is only for caches, and is drawn as a map has it: large, with holes, or touching itself.
constexpr std::array kBoundaryFaults{Rule::PosRange, Rule::NumberSyntax, Rule::PosCount};

std::string detail_of(const Finding& finding) {
    return finding.detail.empty() ? info(finding.rule).meaning : finding.detail;
}

const Finding* first_of(const Findings& findings, std::span<const Rule> rules) {
    const auto found = std::ranges::find_first_of(findings, rules, {}, &Finding::rule);
    return found != findings.end() ? &*found : nullptr;
}

/// The last of the worst, since a reader gives up at the fault that it cannot mend. Null if there is none.
const Finding* decisive(const Findings& findings) {
    const Finding* worst = nullptr;
    for (const Finding& finding : findings)
        if (worst == nullptr || info(finding.rule).severity >= info(worst->rule).severity)
            worst = &finding;
    return worst;
}

/// What the shared readers find is named for PIDF-LO, so it goes to `faults` to be sifted.
Location read_location(const formats::Source& source, const xml::Element& element, Findings& faults) {
    Location result;
    result.bytes = element.bytes;
    result.id = formats::attribute_of(element, "id");
    result.profile = formats::attribute_of(element, "profile");
    xml::Reader reader(source.tree, faults);
    location::read_place(reader, element, location::Role::Location, result.place);

    const location::Place& place = result.place;
    const bool sound = (place.region() != nullptr || place.address() != nullptr) &&
                       std::ranges::all_of(place.shapes, [](const location::Shape& shape) {
                           return shape.region.has_value();
                       });
    result.whole = sound && reader.is_complete(element) && !faults.has(Rule::ShapeUnknown);
    if (const Finding* fault = sound ? nullptr : decisive(faults))
        result.problem = detail_of(*fault);
    return result;
}

/// Those children that the limit leaves room for.
std::vector<const xml::Element*> allowed(const formats::Source& source, const xml::Element& parent,
                                         Bytes name) {
    std::vector<const xml::Element*> elements = formats::children_called(parent, name);
    size_t& room = source.allowance.geoprivs;
    if (elements.size() > room) {
        source.reader.findings.add_once(
            Rule::LimitExceeded, elements[room]->start_tag,
            concat("More than ", limits::kGeoprivs, " locations or boundaries; the rest are not read"));
        elements.resize(room);
    }
    room -= elements.size();
    return elements;
}

/// Why the content is not of its baseline profile; empty if it is.
std::string misfit(const Location& location, Bytes profile) {
    const location::Place& place = location.place;
    if (profile == kCivic)
        return place.addresses.empty() ? "The civic location holds no civicAddress" : "";
    if (place.shapes.empty())
        return "The geodetic-2d location holds no shape";
    const geo::Kind kind = place.shapes.front().kind.value;
    const bool solid = kind == geo::Kind::Sphere || kind == geo::Kind::Ellipsoid || kind == geo::Kind::Prism;
    return solid ? concat("geodetic-2d does not take the 3D shape ", geo::name(kind)) : "";
}

void check_content(const Location& location, const xml::Element& element, const Findings& faults,
                   Findings& findings) {
    const Bytes profile = location.profile ? Bytes(location.profile->value) : Bytes();
    if (!location.id)
        findings.add(Rule::LostStructure, element.start_tag, "location has no id");
    if (!profile.empty() && profile != kCivic && profile != kGeodetic)
        return;
    if (std::string why = profile.empty() ? "" : misfit(location, profile); !why.empty())
        return findings.add(Rule::LostProfile, location.profile->bytes, std::move(why));

    if (const Finding* fault = location.problem.empty() ? first_of(faults, kQueryFaults) : decisive(faults))
        findings.add(Rule::LostStructure, fault->bytes, concat("In the location: ", detail_of(*fault)));
    else if (location.place.shapes.empty() && location.place.addresses.empty())
        findings.add(Rule::LostStructure, element.bytes, "location holds no shape and no address");
}

void check_profiles(const std::vector<Location>& locations, bool complete, Findings& findings) {
    std::set<Bytes> seen;
    bool has_baseline = false;
    for (const Location& location : locations) {
        const std::optional<Text>& profile = location.profile;
        const bool is_baseline = !profile || profile->value == kCivic || profile->value == kGeodetic;
        has_baseline |= is_baseline;
        if (!profile)
            continue;
        if (!seen.insert(profile->value).second)
            findings.add(Rule::LostProfile, profile->bytes,
                         concat("Two locations have the profile ", quote(profile->value)));
        else if (is_baseline && seen.contains(kCivic) && seen.contains(kGeodetic))
            findings.add(Rule::LostProfile, profile->bytes,
                         "The query has both civic and geodetic-2d, which need a query each");
    }
    if (complete && !locations.empty() && !has_baseline)
        findings.add(Rule::LostProfile, locations.front().profile->bytes,
                     concat("The profile ", quote(locations.front().profile->value),
                            " comes without civic or geodetic-2d, which every server knows"));
}

} // namespace

std::vector<Location> read_locations(const formats::Source& source, const xml::Element& query) {
    xml::Reader& reader = source.reader;
    std::vector<Location> locations;
    for (const xml::Element* element : allowed(source, query, "location")) {
        Findings faults;
        const Location& location = locations.emplace_back(read_location(source, *element, faults));
        if (const Finding* limit = first_of(faults, std::array{Rule::XmlLimitExceeded}))
            reader.findings.add(Rule::LimitExceeded, limit->bytes, detail_of(*limit));
        else if (reader.is_complete(*element))
            check_content(location, *element, faults, reader.findings);
    }
    check_profiles(locations, reader.is_complete(query) && !reader.findings.has(Rule::LimitExceeded),
                   reader.findings);
    return locations;
}

std::vector<Location> read_boundaries(const formats::Source& source, const xml::Element& mapping) {
    std::vector<Location> boundaries;
    for (const xml::Element* element : allowed(source, mapping, "serviceBoundary")) {
        Findings faults;
        const Location& boundary = boundaries.emplace_back(read_location(source, *element, faults));
        const Finding* fault = boundary.problem.empty() ? nullptr : decisive(faults);
        if (fault != nullptr && std::ranges::count(kBoundaryFaults, fault->rule) > 0)
            source.reader.findings.add(Rule::LostStructure, fault->bytes,
                                       concat("In the service boundary: ", boundary.problem));
    }
    return boundaries;
}

} // namespace sipgeo::lost
