// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/units.h"

#include "base/text.h"
#include "location/numbers.h"

#include <array>

namespace sipgeo::location {
namespace {

struct KnownUnit {
    Bytes epsg_code;
    /// What senders write instead, each between blanks. The first is its name.
    Bytes words;
    bool is_angle;
    double factor;
};

constexpr Bytes kUnitUrn = "urn:ogc:def:uom:EPSG::";
constexpr Bytes kMetre = "9001";
constexpr Bytes kRadian = "9101";

constexpr auto kUnits = std::to_array<KnownUnit>({
    {kMetre, " metres metre meters meter m ", false, 1},
    {"9002", " feet foot ft ", false, 0.3048},
    {"9036", " kilometres kilometers km ", false, 1000},
    {kRadian, " radians radian rad ", true, geo::degrees(1)},
    {"9102", " degrees degree deg ", true, 1},
});

const KnownUnit* find_unit(Bytes label, bool is_angle) {
    const bool names_epsg = label.starts_with(kUnitUrn) || contains(lower(label), "epsg");
    const Bytes code = names_epsg ? label.substr(label.find_last_of(":/") + 1) : Bytes();
    const auto unit = std::ranges::find_if(kUnits, [&](const KnownUnit& row) {
        return row.is_angle == is_angle &&
               (code.empty() ? contains(row.words, concat(" ", lower(label), " ")) : row.epsg_code == code);
    });
    return unit == kUnits.end() ? nullptr : &*unit;
}

/// Some senders give the unit an element of its own, such as <orientation_uom>.
std::optional<Text> stray_unit(const xml::Element& shape, const xml::Element& element, bool is_angle) {
    for (const xml::Element& sibling : shape.children)
        if (is(sibling, concat(element.name, "_uom")))
            return sibling.value();
    const auto bare =
        std::ranges::find_if(shape.children, [](const xml::Element& e) { return is(e, "uom"); });
    const std::optional<Text> label = bare != shape.children.end() ? bare->value() : shape.attribute("uom");
    return label && find_unit(label->value, is_angle) != nullptr ? label : std::nullopt;
}

} // namespace

std::optional<Quantity> read_quantity(xml::Reader& reader, const xml::Element& shape,
                                      const xml::Element& element, bool is_angle, Role role) {
    const std::optional<Number> number = read_number(element, Rule::NumberSyntax, reader.findings);
    if (!number)
        return std::nullopt;

    std::optional<Text> label = element.attribute("uom");
    const bool own_label = label.has_value();
    if (!own_label)
        label = stray_unit(shape, element, is_angle);
    if (!own_label && (label || shape.end != xml::End::Cut))
        reader.findings.add(Rule::UomMissing, element.bytes,
                            concat(element.name, " ", quote(element.text), " has no uom",
                                   label ? "; the unit beside it is used" : ", so it is not read"));
    if (!label)
        return std::nullopt;

    const Rule rule = role == Role::Offset ? Rule::RelUnits : is_angle ? Rule::UomAngle : Rule::UomLength;
    const KnownUnit* unit = find_unit(label->value, is_angle);
    if (unit == nullptr || !std::isfinite(number->value * unit->factor)) {
        reader.findings.add(
            rule, label->bytes,
            concat(quote(label->value), " is no known unit for ", element.name, ", so it is not read"));
        return std::nullopt;
    }
    const bool in_radians = unit->epsg_code == kRadian;
    const bool allowed = is_angle ? !(in_radians && role == Role::Offset) : unit->epsg_code == kMetre;
    const bool is_urn = istarts_with(label->value, kUnitUrn) &&
                        Bytes(label->value).substr(kUnitUrn.size()) == unit->epsg_code;
    if (own_label && (!allowed || !is_urn))
        reader.findings.add(rule, label->bytes,
                            concat(element.name, " has the unit ", quote(label->value), "; read as ",
                                   until(unit->words.substr(1), " ")));
    return Quantity{{number->value * unit->factor, number->bytes},
                    in_radians ? std::optional(number->value) : std::nullopt};
}

} // namespace sipgeo::location
