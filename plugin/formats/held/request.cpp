// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/held/request.h"

#include "base/text.h"
#include "formats/elements.h"
#include "formats/held/held.h"

namespace sipgeo::held {
namespace {

constexpr Bytes kRequestRoot = "locationRequest";

void read_identifier(xml::Reader& reader, const xml::Element& element, Request& request) {
    const std::optional<Text> text = formats::text_of(&element);
    if (text)
        request.device.push_back({element.name, *text});
    // Brackets that were not escaped look like a tag.
    const bool is_name_addr =
        element.name == "uri" && element.end == xml::End::Closed &&
        (!element.children.empty() || (text && until(text->value, "\"<> ") != text->value));
    if (is_name_addr)
        reader.findings.add(Rule::HeldIdentity, trim(element.content),
                            concat("The device's uri ", quote(trim(element.content)), " is not a bare URI"));
    else if (!text && element.children.empty() && reader.is_complete(element))
        reader.findings.add(Rule::HeldIdentity, element.bytes,
                            concat("The device's identifier ", quote(element.name), " is empty"));
}

} // namespace

bool is_request(const xml::Element& root) {
    return is(root, kRequestRoot);
}

Request read_request(const formats::Source& source) {
    Request request;
    const xml::Element* root = source.root();
    if (root == nullptr)
        return request;
    xml::Reader& reader = source.reader;
    if (root->name != kRequestRoot) {
        if (!reader.findings.has(Rule::HeldStructure))
            reader.findings.add(Rule::HeldStructure, root->start_tag,
                                concat("The root is ", quote(root->name), ", and not ", kRequestRoot));
        return request;
    }
    if (!root->is_in(kHeld))
        reader.findings.add(Rule::HeldStructure, root->start_tag, formats::describe_namespace(*root, kHeld));
    request.bytes = root->bytes;
    request.response_time = formats::attribute_of(*root, "responseTime");
    request.location_types = formats::words_of(formats::child_called(*root, "locationType"));
    if (const xml::Element* device = formats::child_called(*root, "device")) {
        for (const xml::Element& element : device->children)
            read_identifier(reader, element, request);
        if (device->children.empty() && reader.is_complete(*device))
            reader.findings.add(Rule::HeldIdentity, device->bytes, "device holds no identifier");
    }
    return request;
}

} // namespace sipgeo::held
