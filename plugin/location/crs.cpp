// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/crs.h"

#include "base/text.h"

namespace sipgeo::location {
namespace {

struct Label {
    bool relative = false;
    size_t dimensions = 0;
    bool exact = false;
};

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
    if (!contains(lower(name), "epsg") || (code != "4326" && code != "4979"))
        return {};
    return {false, code == "4326" ? 2U : 3U, iequals(before(name, code), "urn:ogc:def:crs:EPSG::")};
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
        findings.add(role == Role::Location ? Rule::CrsInvalid : Rule::RelCrs, name.bytes,
                     concat("srsName ", quote(name.value),
                            is_offset ? " is not a relative system" : " is not WGS 84",
                            "; the coordinates are not read"));
        return {};
    }
    if (!label.exact)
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
        if (agrees || !crs.understood)
            reader.findings.add_once(Rule::CrsNested, name.bytes);
        else
            crs = judge(name, kind, role, reader.findings);
    }
    return crs;
}

} // namespace sipgeo::location
