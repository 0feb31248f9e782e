// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/lost/mappings.h"

#include "base/text.h"
#include "base/uri.h"
#include "formats/elements.h"
#include "formats/lost/places.h"

namespace sipgeo::lost {
namespace {

using namespace std::chrono_literals;

std::string describe_span(Duration span) {
    if (span < 2min)
        return concat(span / 1s, " s");
    if (span < 2h)
        return concat(span / 1min, " minutes");
    return span < 48h ? concat(span / 1h, " hours") : concat(span / 24h, " days");
}

void read_expiry(const formats::Source& source, const Text& text, Mapping& mapping) {
    Findings& findings = source.reader.findings;
    const std::optional<DateTime> time = parse_date_time(text.value);
    if (!time) {
        if (!is_any_of(text.value, {"NO-CACHE", "NO-EXPIRATION"}))
            findings.add(
                Rule::LostStructure, text.bytes,
                concat("expires ", quote(text.value), " is none of a time, NO-CACHE and NO-EXPIRATION"));
        return;
    }
    mapping.expires = {time->time, text.bytes};
    if (!source.captured)
        return;
    // A server may write "now" to the second, and a time without a zone may be of any.
    const Duration late = *source.captured - time->time;
    if (late > (time->has_zone ? Duration(2s) : Duration(12h)))
        findings.add(Rule::LostExpired, text.bytes,
                     concat("The mapping expired ", describe_span(late),
                            " before this packet, by the capture's clock"));
}

Mapping read_mapping(const formats::Source& source, const xml::Element& element) {
    Mapping mapping;
    mapping.bytes = element.bytes;
    mapping.service = formats::text_of(formats::child_called(element, "service"));
    mapping.uris = formats::texts_of(element, "uri");
    mapping.display_names = formats::texts_of(element, "displayName");
    mapping.source = formats::attribute_of(element, "source");
    mapping.expires_text = formats::attribute_of(element, "expires");
    if (mapping.expires_text)
        read_expiry(source, *mapping.expires_text, mapping);
    mapping.boundaries = read_boundaries(source, element);

    std::string missing;
    for (const Bytes name : {"source", "sourceId", "lastUpdated", "expires"})
        append_item(missing, ", ", formats::attribute_of(element, name) ? "" : name);
    append_item(missing, ", ", mapping.service ? "" : "service");
    if (!missing.empty() && source.reader.is_complete(element))
        source.reader.findings.add(Rule::LostStructure, element.start_tag, concat("mapping lacks ", missing));
    return mapping;
}

bool is_for_emergency(const Mapping& mapping) {
    const Bytes service = mapping.service ? until(mapping.service->value, ".") : Bytes();
    return is_any_of(service, {"urn:service:sos", "urn:emergency:service:sos", "urn:nena:service:sos"});
}

} // namespace

bool is_sip_uri(const Text& uri) {
    return is_any_of(scheme_of(uri.value), {"sip", "sips"});
}

std::vector<Mapping> read_mappings(const formats::Source& source, const xml::Element& response) {
    std::vector<Mapping> mappings;
    for (const xml::Element* element : formats::children_called(response, "mapping"))
        mappings.push_back(read_mapping(source, *element));
    if (!source.reader.is_complete(response))
        return mappings;

    Findings& findings = source.reader.findings;
    const auto has_sip_uri = [](const Mapping& mapping) {
        return std::ranges::any_of(mapping.uris, is_sip_uri);
    };
    const auto emergency = std::ranges::find_if(mappings, is_for_emergency);
    if (mappings.empty())
        findings.add(Rule::LostStructure, response.start_tag, "findServiceResponse has no mapping");
    else if (emergency != mappings.end() && std::ranges::none_of(mappings, has_sip_uri))
        findings.add(Rule::LostNoUri, emergency->bytes,
                     concat("No mapping for ", quote(emergency->service->value), " has a sip: or sips: URI"));
    return mappings;
}

} // namespace sipgeo::lost
