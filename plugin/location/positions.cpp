// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/positions.h"

#include "base/limits.h"
#include "base/text.h"
#include "location/namespaces.h"
#include "location/numbers.h"
#include "xml/markup.h"

namespace sipgeo::location {
namespace {

using Numbers = std::vector<Number>;

/// Adds the elements under `parent` that hold coordinates, through any pointProperty. Gives the first
/// child that is something else, or a pointProperty that is empty.
const xml::Element* collect_holders(xml::Reader& reader, const xml::Element& parent,
                                    std::vector<const xml::Element*>& holders) {
    const xml::Element* other = nullptr;
    for (const xml::Element& element : parent.children) {
        const size_t known = holders.size();
        if (is(element, "coordinates"))
            reader.findings.add_once(Rule::GmlLegacy, element.start_tag,
                                     "gml:coordinates; RFC 5491 uses gml:pos");
        else if (is(element, "pos3d"))
            reader.findings.add_once(Rule::ShapeChildren, element.start_tag, "GML has no pos3d; read as pos");

        if (is(element, "pointProperty") || (is(element, "Point") && is(parent, "pointProperty")))
            collect_holders(reader, element, holders);
        else if (holds_position(element))
            holders.push_back(&element);
        if (holders.size() > known)
            reader.expect(element, ns::kGml);
        else if (other == nullptr)
            other = &element;
    }
    return other;
}

std::optional<Numbers> numbers_in(xml::Reader& reader, const xml::Element& holder) {
    const Notation notation = is(holder, "coordinates") ? Notation::Coordinates : Notation::Position;
    return read_numbers(holder, notation, Rule::NumberSyntax, reader.findings);
}

Coordinates coordinates_at(const Numbers& numbers, size_t at, size_t dimensions) {
    return {numbers[at], numbers[at + 1], dimensions == 3 ? std::optional(numbers[at + 2]) : std::nullopt};
}

void check_dimensions(xml::Reader& reader, const xml::Element& holder, size_t found, const Crs& crs) {
    if (crs.dimensions != 0 && crs.dimensions != found && !crs.reported)
        reader.findings.add_once(Rule::PosCount, trim(holder.content),
                                 found == 3
                                     ? "Three coordinates in a 2D system; the third is read as altitude"
                                     : "Two coordinates in a 3D system; there is no altitude");
}

std::optional<Coordinates> read_position(xml::Reader& reader, const xml::Element& holder, const Crs& crs) {
    const std::optional<Numbers> numbers = numbers_in(reader, holder);
    if (!numbers)
        return std::nullopt;
    if (numbers->size() != 2 && numbers->size() != 3) {
        reader.findings.add(Rule::PosCount, trim(holder.content),
                            concat(quote(holder.text), " is no position: that takes two or three numbers"));
        return std::nullopt;
    }
    check_dimensions(reader, holder, numbers->size(), crs);
    return coordinates_at(*numbers, 0, numbers->size());
}

/// A list does not say where one position ends. Taking pairs from a list of triples would give a wrong
/// polygon, so a ring that closes outweighs what the system says. Zero if there is no telling.
size_t list_dimensions(const Numbers& numbers, size_t declared, size_t usual) {
    const auto divides = [&](size_t size) { return numbers.size() % size == 0; };
    const auto closes = [&](size_t size) {
        return divides(size) && numbers.size() > size &&
               std::ranges::equal(std::span(numbers).first(size), std::span(numbers).last(size), {},
                                  &Number::value, &Number::value);
    };
    const size_t likely = declared != 0 ? declared : usual;
    const size_t other = likely == 2 ? 3 : 2;
    if (closes(likely) || closes(other))
        return closes(likely) ? likely : other;
    // Altitudes are all the same, so a third number that repeats gives an open ring of triples away.
    const bool level = divides(3) && numbers.size() >= 9 && numbers[2].value == numbers[5].value &&
                       numbers[2].value == numbers[8].value;
    const bool plausible = divides(likely) && (likely == 3 ? level || !divides(2) : !level);
    return plausible && (declared != 0 || !divides(other)) ? likely : 0;
}

bool exceeds_limit(xml::Reader& reader, const xml::Element& element, size_t positions) {
    if (positions > limits::kPolygonPositions)
        reader.findings.add(
            Rule::XmlLimitExceeded, element.bytes,
            concat("More than ", limits::kPolygonPositions, " positions in a polygon; it is not read"));
    return positions > limits::kPolygonPositions;
}

std::vector<Coordinates> read_list(xml::Reader& reader, const xml::Element& holder, const Crs& crs,
                                   size_t usual_dimensions) {
    const std::optional<Numbers> numbers = numbers_in(reader, holder);
    if (!numbers)
        return {};
    const std::string stated = holder.attribute("srsDimension").value_or(Text()).value;
    const size_t declared = stated == "2" ? 2 : stated == "3" ? 3 : crs.dimensions;
    const size_t dimensions = list_dimensions(*numbers, declared, usual_dimensions);
    if (exceeds_limit(reader, holder, numbers->size() / (dimensions == 0 ? 3 : dimensions)))
        return {};
    if (dimensions == 0) {
        reader.findings.add(
            Rule::PosCount, trim(holder.content),
            concat(numbers->size(), " numbers do not divide into corners beyond doubt", kNoPosition));
        return {};
    }
    check_dimensions(reader, holder, dimensions, crs);
    std::vector<Coordinates> ring = reserved<Coordinates>(numbers->size() / dimensions);
    for (size_t at = 0; at < numbers->size(); at += dimensions)
        ring.push_back(coordinates_at(*numbers, at, dimensions));
    return ring;
}

/// Numbers that stand in a shape itself, ahead of its children, as if they were in a pos.
std::optional<xml::Element> loose_position(const xml::Element& shape) {
    if (shape.text.empty() || !(is_digit(shape.text.front()) || shape.text.front() == '-'))
        return std::nullopt;
    // Text on both sides of a child would join into numbers that nobody sent.
    Bytes rest = shape.content;
    const std::span<const xml::Element> children(shape.children.begin(), shape.children.size());
    for (auto child = children.rbegin(); child != children.rend(); ++child) {
        if (!xml::raw_words(after(rest, child->bytes)).empty())
            return std::nullopt;
        rest = before(rest, child->bytes);
    }
    return xml::Element{shape.name, shape.ns, rest, {}, rest, shape.text, {}, xml::End::Closed};
}

} // namespace

bool holds_position(const xml::Element& element) {
    return is(element, "pos") || is(element, "posList") || is(element, "coordinates") ||
           is(element, "pos3d") || is(element, "pointProperty");
}

std::optional<Coordinates> read_centre(xml::Reader& reader, const xml::Element& shape, const Crs& crs) {
    std::vector<const xml::Element*> holders;
    collect_holders(reader, shape, holders);
    if (holders.size() == 1)
        return read_position(reader, *holders.front(), crs);

    if (holders.size() > 1) {
        reader.findings.add(Rule::ShapeChildren, holders[1]->bytes,
                            concat(shape.name, " has more than one position; none is used"));
    } else if (reader.is_complete(shape)) {
        const std::optional<xml::Element> loose = loose_position(shape);
        reader.findings.add(
            Rule::ShapeChildren, shape.start_tag,
            concat(shape.name, " has no pos", loose ? "; its own text is read as one" : kNoPosition));
        if (loose)
            return read_position(reader, *loose, crs);
    }
    return std::nullopt;
}

std::vector<Coordinates> read_ring(xml::Reader& reader, const xml::Element& polygon, const Crs& crs,
                                   size_t usual_dimensions) {
    if (const xml::Element* interior = reader.child(polygon, "interior", ns::kGml))
        reader.findings.add(Rule::ShapeChildren, interior->bytes,
                            "A polygon may have no interior ring; it is ignored");
    const std::vector<const xml::Element*> exteriors = reader.children(polygon, "exterior", ns::kGml);
    const auto rings =
        exteriors.size() == 1 ? reader.children(*exteriors.front(), "LinearRing", ns::kGml) : exteriors;
    std::vector<const xml::Element*> holders;
    const xml::Element* stranger =
        rings.size() == 1 ? collect_holders(reader, *rings.front(), holders) : nullptr;
    // Passing over what may be a corner would give another polygon.
    if (!holders.empty() && (stranger != nullptr || !rings.front()->text.empty())) {
        if (reader.is_complete(*rings.front()))
            reader.findings.add(Rule::ShapeChildren,
                                stranger != nullptr ? stranger->bytes : rings.front()->content,
                                "The ring holds something that is no position; the polygon is not read");
        return {};
    }
    if (holders.empty() && reader.is_complete(polygon))
        reader.findings.add(
            Rule::ShapeChildren, polygon.start_tag,
            concat("Polygon does not have one exterior, with one LinearRing of corners", kNoPosition));
    // Without both tags of the ring, corners may be missing.
    if (holders.empty() || rings.front()->end != xml::End::Closed ||
        exceeds_limit(reader, *rings.front(), holders.size()))
        return {};
    if (holders.size() == 1 && !is(*holders.front(), "pos"))
        return read_list(reader, *holders.front(), crs, usual_dimensions);

    std::vector<Coordinates> ring;
    for (const xml::Element* holder : holders) {
        const std::optional<Coordinates> position = read_position(reader, *holder, crs);
        if (!position)
            return {};
        ring.push_back(*position);
    }
    return ring;
}

} // namespace sipgeo::location
