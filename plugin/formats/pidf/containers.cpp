// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/pidf/containers.h"

#include "base/limits.h"
#include "base/text.h"
#include "formats/pidf/geopriv.h"
#include "formats/pidf/namespaces.h"

#include <set>

namespace sipgeo::pidf {
namespace {

using enum ContainerKind;

ContainerKind container_kind(const xml::Element& element) {
    for (const ContainerKind kind : {Device, Tuple, Person})
        if (is(element, name(kind)))
            return kind;
    return None;
}

bool is_xml_name(Bytes id) {
    const auto may_start = [](char c) {
        return is_letter(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
    };
    return made_of(id, [&](char c) { return may_start(c) || is_digit(c) || c == '-' || c == '.'; }) &&
           may_start(id.front());
}

bool has_child(const xml::Element& parent, Bytes name) {
    return std::ranges::any_of(parent.children,
                               [name](const xml::Element& child) { return is(child, name); });
}

class ContainerReader {
public:
    ContainerReader(const formats::Source& source, bool root_known, Presence& presence)
        : reader_(source.reader), findings_(reader_.findings), captured_(source.captured),
          geoprivs_left_(source.allowance.geoprivs), root_known_(root_known), presence_(presence) {}

    /// `element` is a tuple, a device or a person; or it stands in for one, with `kind` None.
    void read(const xml::Element& element, ContainerKind kind) {
        Container container;
        container.kind = {kind, element.name};
        container.bytes = element.bytes;
        if (kind != None)
            read_identity(element, container);
        const Clock clock = read_clock(element, kind);
        container.timestamp = clock.timestamp;

        // Reserved now, so that containers nested in this one come after it.
        const size_t index = presence_.containers.size();
        presence_.containers.emplace_back();
        search(element, element, 0, clock, container);
        if (container.geoprivs.size() > 1 && kind != None)
            findings_.add(Rule::MultiGeoprivContainer, container.geoprivs[1].bytes);
        if (container.geoprivs.empty())
            presence_.containers.erase(presence_.containers.begin() + static_cast<std::ptrdiff_t>(index));
        else
            presence_.containers[index] = std::move(container);
    }

private:
    void read_identity(const xml::Element& element, Container& container) {
        const ContainerKind kind = container.kind.value;
        reader_.expect(element, kind == Tuple ? ns::kPidf : ns::kDataModel);
        container.id = element.attribute("id");
        if (kind == Device)
            container.device_id = reader_.child_value(element, "deviceID", ns::kDataModel);
        if (!reader_.is_complete(element))
            return;

        if (!container.id)
            findings_.add(Rule::PidfId, element.start_tag, concat(element.name, " has no id"));
        else if (!is_xml_name(container.id->value))
            findings_.add(Rule::PidfId, container.id->bytes,
                          concat("The id ", quote(container.id->value), " is no XML name"));
        else if (!ids_.insert(container.id->value).second)
            findings_.add(Rule::PidfId, container.id->bytes,
                          concat("The id ", quote(container.id->value), " is used twice"));
        if (kind == Device && !container.device_id)
            findings_.add(Rule::PidfNoDeviceId, element.start_tag);
        const xml::Element* status = kind == Tuple ? reader_.child(element, "status", ns::kPidf) : nullptr;
        if (kind == Tuple && (status == nullptr || status->children.empty()))
            findings_.add(Rule::PidfNoStatus, element.start_tag);
    }

    Clock read_clock(const xml::Element& element, ContainerKind kind) {
        Clock clock{captured_, std::nullopt, !reader_.is_complete(element)};
        const xml::Element* stamp = reader_.child(
            element, "timestamp", kind == Device || kind == Person ? ns::kDataModel : ns::kPidf);
        const std::optional<Text> text = stamp != nullptr ? stamp->value() : std::nullopt;
        if (!text)
            return clock;
        const std::optional<DateTime> time = parse_date_time(text->value);
        if (!time || !time->canonical || !time->has_zone)
            findings_.add(Rule::PidfTimestampBad, text->bytes,
                          concat("The timestamp ", quote(text->value),
                                 time && !time->has_zone ? " has no time zone; read as UTC"
                                                         : " is not an RFC 3339 time"));
        if (time)
            clock = {captured_, Sent<Time>{time->time, text->bytes}, false};
        return clock;
    }

    /// `parent` lies `depth` levels inside `holder`, the element of `container`.
    void search(const xml::Element& holder, const xml::Element& parent, size_t depth, const Clock& clock,
                Container& container) {
        if (has_child(parent, "location-info")) {
            if (reader_.is_complete(parent))
                findings_.add(Rule::GeoprivMisplaced, parent.start_tag,
                              concat("location-info is in ", quote(parent.name), ", and not in geopriv"));
            add_geopriv(parent, clock, container);
        }
        for (const xml::Element& element : parent.children) {
            // A container inside somebody's extension must not outrank the real ones.
            if (const ContainerKind kind = container_kind(element); kind != None && extensions_ == 0) {
                read(element, kind);
            } else if (is(element, "geopriv")) {
                reader_.expect(element, ns::kGeopriv);
                check_place(element, holder, parent, depth, container.kind.value);
                add_geopriv(element, clock, container);
            } else if (!is(element, "location-info")) {
                const size_t step = element.is_foreign() && root_known_ ? 1 : 0;
                extensions_ += step;
                search(holder, element, depth + 1, clock, container);
                extensions_ -= step;
            }
        }
    }

    void check_place(const xml::Element& geopriv, const xml::Element& holder, const xml::Element& parent,
                     size_t depth, ContainerKind kind) {
        const bool in_place = kind == Tuple ? depth == 1 && is(parent, "status") : kind != None && depth == 0;
        if (!in_place && reader_.is_complete(geopriv))
            findings_.add(Rule::GeoprivMisplaced, geopriv.start_tag,
                          concat("geopriv is in ",
                                 quote(depth == 1 ? concat(holder.name, "/", parent.name) : parent.name),
                                 "; it belongs in tuple/status, device or person"));
    }

    void add_geopriv(const xml::Element& element, const Clock& clock, Container& container) {
        if (geoprivs_left_ == 0) {
            findings_.add_once(Rule::XmlLimitExceeded, element.start_tag,
                               concat("More than ", limits::kGeoprivs,
                                      " geopriv elements in the message; the rest are not read"));
            presence_.unread = std::min(presence_.unread.value_or(None), container.kind.value,
                                        [](ContainerKind a, ContainerKind b) { return rank(a) < rank(b); });
            return;
        }
        --geoprivs_left_;
        container.geoprivs.push_back(read_geopriv(reader_, element, clock));
    }

    xml::Reader& reader_;
    Findings& findings_;
    std::optional<Time> captured_;
    size_t& geoprivs_left_;
    bool root_known_;
    Presence& presence_;
    std::set<std::string> ids_;
    /// How many foreign elements the search is inside.
    size_t extensions_ = 0;
};

} // namespace

void read_containers(const formats::Source& source, const xml::Element& scope, bool known,
                     Presence& presence) {
    ContainerReader(source, known, presence).read(scope, None);
}

} // namespace sipgeo::pidf
