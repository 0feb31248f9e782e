// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/crs.h"

#include "base/text.h"

namespace sipgeo::location {
namespace {

struct Label {
    bool relative = false;
    size_t dimensions = 0;
    bool exact = false;
    /// Empty for WGS 84.
    Bytes datum{};
};

struct System {
    Bytes epsg_code;
    size_t dimensions;
    Bytes datum{};
};

/// All have latitude first, in degrees. The other datums drift with their continents, by centimetres a year.
constexpr auto kSystems = std::to_array<System>({
    {"4326", 2},
    {"4979", 3},
    {"4269", 2, "NAD83"},
    {"4617", 2, "NAD83(CSRS)"},
    {"6318", 2, "NAD83(2011)"},
    {"6319", 3, "NAD83(2011)"},
    {"4258", 2, "ETRS89"},
    {"4937", 3, "ETRS89"},
});

Label classify(Bytes name) {
    constexpr Bytes kRelative = "urn:ietf:params:geopriv:relative:";
    if (istarts_with(name, kRelative)) {
        const Bytes tail = name.substr(kRelative.size());
        return {true, iequals(tail, "2d") ? 2U : iequals(tail, "3d") ? 3U : 0U, true};
    }
    if (name == "urn:ogc:def:crs:EPSG::4326" || name == "urn:ogc:def:crs:EPSG::4979")
        return {false, name.ends_with('6') ? 2U : 3U, true};
    // EPSG:4326, urn:ogc:def:crs:EPSG:6.6:4326 and .../def/crs/EPSG/0/4326 all name one system.
    const Bytes code = name.substr(name.find_last_of(":/#") + 1);
    const auto system = std::ranges::find(kSystems, code, &System::epsg_code);
    if (!contains(lower(name), "epsg") || system == kSystems.end())
        return {};
    return {false, system->dimensions, iequals(before(name, code), "urn:ogc:def:crs:EPSG::"), system->datum};
}

void report_datum(const Text& name, Bytes datum, Role role, Findings& findings) {
    findings.add_once(role == Role::Location ? Rule::CrsInvalid : Rule::RelCrs, name.bytes,
                      concat("srsName ", quote(name.value), " is not WGS 84"));
    findings.add_once(Rule::CrsDatum, name.bytes,
                      concat("The position is in ", datum, "; read as WGS 84, which is within a few metres"));
}

/// Reports srsName inside a shape, and adds each to `names`.
void collect_nested(const xml::Element& parent, std::vector<Text>& names) {
    for (const xml::Element& element : parent.children) {
        if (std::optional<Text> name = srs_name(element))
            names.push_back(std::move(*name));
        collect_nested(element, names);
    }
}

bool is_spelt_right(const xml::Element& element, const Text& name) {
    return before(element.start_tag, name.bytes).ends_with(" srsName=\"") || element.attribute("srsName");
}

Crs judge(const Text& name, geo::Kind kind, Role role, Findings& findings) {
    const Label label = classify(name.value);
    const bool is_offset = role == Role::Offset;
    if (label.dimensions == 0 || label.relative != is_offset) {
        if (role == Role::Location)
            refuse_crs(name.value, name.bytes, findings);
        else
            findings.add(Rule::RelCrs, name.bytes,
                         concat("srsName ", quote(name.value),
                                is_offset ? " is not a relative system" : " is not WGS 84",
                                "; the coordinates are not read"));
        return {};
    }
    if (!label.datum.empty())
        report_datum(name, label.datum, role, findings);
    else if (!label.exact)
        findings.add(Rule::CrsInvalid, name.bytes,
                     concat("srsName ", quote(name.value),
                            " is read as urn:ogc:def:crs:EPSG::", label.dimensions == 2 ? 4326 : 4979));
    const bool fits = dimensions_of(kind) == 0 || dimensions_of(kind) == label.dimensions;
    if (!fits)
        findings.add(is_offset ? Rule::RelCrs : Rule::CrsShape, name.bytes,
                     concat(geo::name(kind), " is a ", dimensions_of(kind), "D shape, but ",
                            quote(name.value), " is ", label.dimensions, "D"));
    return {true, label.dimensions, !fits};
}

} // namespace

void refuse_crs(Bytes name, Bytes bytes, Findings& findings) {
    findings.add(Rule::CrsInvalid, bytes, concat(quote(name), " is not the name of EPSG 4326 or 4979"));
    findings.add(
        Rule::CrsUnknown, bytes,
        concat(quote(name), " is not known to be latitude and longitude on WGS 84; there is no position"));
}

std::optional<Text> srs_name(const xml::Element& element) {
    // To overlook a misspelt one would be to take any coordinates for latitude and longitude.
    return element.attribute("srsName", true);
}

size_t dimensions_of(geo::Kind kind) {
    using enum geo::Kind;
    if (kind == Point || kind == Polygon)
        return 0;
    return kind == Sphere || kind == Ellipsoid || kind == Prism ? 3 : 2;
}

Crs read_crs(xml::Reader& reader, const xml::Element& element, const std::optional<Text>& own, geo::Kind kind,
             Role role) {
    std::vector<Text> nested;
    collect_nested(element, nested);

    Crs crs{.understood = true};
    if (own || !nested.empty()) {
        crs = judge(own ? *own : nested.front(), kind, role, reader.findings);
        if (own && crs.understood && !is_spelt_right(element, *own))
            reader.findings.add(Rule::CrsMissing, element.start_tag,
                                "srsName is misspelt or has a prefix; it is read all the same");
    } else if (element.start_tag.starts_with("</")) {
        // The start tag is lost, and with it the only word on what the numbers are.
        return {};
    } else if (element.start_tag.ends_with('>')) {
        reader.findings.add(role == Role::Offset ? Rule::RelCrs : Rule::CrsMissing, element.start_tag,
                            role == Role::Offset ? "The offset has no srsName; taken as metres east and north"
                                                 : "");
    }

    for (const Text& name : nested) {
        const Label label = classify(name.value);
        const bool agrees = label.dimensions != 0 && label.relative == (role == Role::Offset);
        if (agrees && !label.datum.empty())
            report_datum(name, label.datum, role, reader.findings);
        if (agrees || !crs.understood)
            reader.findings.add_once(Rule::CrsNested, name.bytes);
        else
            crs = judge(name, kind, role, reader.findings);
    }
    return crs;
}

} // namespace sipgeo::location
