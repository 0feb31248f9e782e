// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/place_reader.h"

#include "base/number.h"
#include "base/text.h"
#include "location/civic_reader.h"
#include "location/namespaces.h"
#include "location/numbers.h"
#include "location/region.h"
#include "location/shape_reader.h"

#include <set>

namespace sipgeo::location {
namespace {

std::optional<Direction> read_direction(xml::Reader& reader, const xml::Element& dynamic, Bytes name) {
    const xml::Element* element = reader.child(dynamic, name, ns::kDynamic);
    const auto angles = element != nullptr
                            ? read_numbers(*element, Notation::Plain, Rule::DynValue, reader.findings)
                            : std::nullopt;
    if (!angles)
        return std::nullopt;
    if (angles->size() > 2) {
        reader.findings.add(Rule::DynValue, trim(element->content),
                            concat(name, " ", quote(element->text), " has more than two angles"));
        return std::nullopt;
    }
    if (angles->size() == 1)
        return Direction{angles->front(), std::nullopt};
    if (std::abs(angles->back().value) > 90)
        reader.findings.add(
            Rule::DynNonsense, angles->back().bytes,
            concat("The elevation ", format_significant(angles->back().value), "° is beyond the vertical"));
    return Direction{angles->front(), angles->back()};
}

class PlaceReader {
public:
    PlaceReader(xml::Reader& reader, Role role, Place& place) : reader_(reader), role_(role), place_(place) {}

    void read(const xml::Element& parent) {
        read_children(parent);
        // An extension beside a location is normal. On its own, it may be what the sender meant as one.
        if (foreign_ != nullptr && !has_location_ && reader_.is_complete(parent))
            report_unknown(*foreign_);
    }

private:
    void read_children(const xml::Element& parent) {
        for (const xml::Element& element : parent.children)
            if (!add_shape(element) && !add_address(element))
                read_other(element);
    }

    bool add_shape(const xml::Element& element) {
        Findings& findings = reader_.findings;
        const auto earlier = static_cast<std::ptrdiff_t>(findings.size());
        std::optional<Shape> shape = read_shape(reader_, element, role_);
        if (!shape)
            return false;
        shape->region = locate(*shape, findings);
        // The readers say nothing of what broken markup may have taken.
        const auto warns = [](const Finding& finding) {
            return info(finding.rule).severity > Severity::Note;
        };
        if (!shape->region && !reader_.is_complete(element) && element.end != xml::End::Cut &&
            std::none_of(findings.begin() + earlier, findings.end(), warns))
            findings.add(Rule::ShapeDamaged, element.bytes);
        note_chunk("shape", element);
        place_.shapes.push_back(std::move(*shape));
        for (const xml::Element& child : element.children)
            add_address(child);
        return true;
    }

    bool add_address(const xml::Element& element) {
        std::optional<Civic> civic = read_civic(reader_, element);
        if (!civic)
            return false;
        note_chunk(concat("address ", civic->lang ? lower(civic->lang->value) : ""), element);
        place_.addresses.push_back(std::move(*civic));
        return true;
    }

    void read_other(const xml::Element& element) {
        if (is(element, "location")) {
            reader_.findings.add_once(Rule::GmlLegacy, element.start_tag,
                                      "gml:location wraps the shape; RFC 5491 has no wrapper");
            read_children(element);
        } else if (is(element, "Dynamic")) {
            if (!place_.dynamic)
                place_.dynamic = read_dynamic(reader_, element);
        } else if (is(element, "relative-location")) {
            has_location_ = true;
        } else if (element.is_foreign()) {
            foreign_ = foreign_ == nullptr ? &element : foreign_;
        } else if (!is_any_of(element.name, {"confidence", "usage-rules", "method", "provided-by"}) &&
                   reader_.is_complete(element)) {
            if (element.is_in(ns::kGml) || element.is_in(ns::kGeoShape) || element.is_in(ns::kOldGml))
                report_unknown(element);
            else if (foreign_ == nullptr)
                foreign_ = &element;
        }
    }

    void report_unknown(const xml::Element& element) {
        reader_.findings.add(Rule::ShapeUnknown, element.bytes,
                             concat(quote(element.name),
                                    element.is_foreign() ? " in " + quote(element.ns->uri()) : "",
                                    " is none of the eight shapes, and no civic address"));
    }

    /// One shape, with one address for each language, is a single compound place.
    void note_chunk(std::string kind, const xml::Element& element) {
        has_location_ = true;
        if (!chunks_.insert(std::move(kind)).second)
            reader_.findings.add_once(Rule::MultiChunk, element.start_tag);
    }

    xml::Reader& reader_;
    Role role_;
    Place& place_;
    std::set<std::string> chunks_;
    const xml::Element* foreign_ = nullptr;
    bool has_location_ = false;
};

} // namespace

void read_place(xml::Reader& reader, const xml::Element& parent, Role role, Place& place) {
    PlaceReader(reader, role, place).read(parent);
}

Dynamic read_dynamic(xml::Reader& reader, const xml::Element& element) {
    static constexpr std::array<Bytes, 3> kOrder{"orientation", "speed", "heading"};
    reader.expect(element, ns::kDynamic);
    reader.check_order(element, kOrder, Rule::DynOrder);
    Dynamic dynamic;
    dynamic.bytes = element.bytes;
    dynamic.orientation_sent = reader.child(element, "orientation", ns::kDynamic) != nullptr;
    dynamic.orientation = read_direction(reader, element, "orientation");
    if (const xml::Element* speed = reader.child(element, "speed", ns::kDynamic))
        dynamic.speed = read_number(*speed, Rule::DynValue, reader.findings);
    if (dynamic.speed && dynamic.speed->value < 0)
        reader.findings.add(
            Rule::DynNonsense, dynamic.speed->bytes,
            concat("The speed ", format_significant(dynamic.speed->value), " m/s is negative"));
    dynamic.heading = read_direction(reader, element, "heading");
    return dynamic;
}

} // namespace sipgeo::location
