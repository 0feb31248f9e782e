// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/lost/lost.h"

#include "base/text.h"
#include "formats/elements.h"
#include "formats/lost/mappings.h"
#include "formats/lost/places.h"
#include "xml/markup.h"

namespace sipgeo::lost {
namespace {

constexpr xml::Ns kLost{"urn:ietf:params:xml:ns:lost1"};

struct Root {
    Bytes name;
    Kind kind;
};

constexpr auto kRoots = std::to_array<Root>({
    {"findService", Kind::FindService},
    {"listServices", Kind::OtherQuery},
    {"listServicesByLocation", Kind::OtherQuery},
    {"getServiceBoundary", Kind::OtherQuery},
    {"findServiceResponse", Kind::FindServiceResponse},
    {"listServicesResponse", Kind::OtherResponse},
    {"listServicesByLocationResponse", Kind::OtherResponse},
    {"getServiceBoundaryResponse", Kind::OtherResponse},
    {"errors", Kind::Errors},
    {"redirect", Kind::Redirect},
});

Kind kind_of(const xml::Element& root) {
    const auto found = std::ranges::find(kRoots, root.name, &Root::name);
    return found != kRoots.end() ? found->kind : Kind::Unknown;
}

void check_namespace(const xml::Element& root, const Message& message, Findings& findings) {
    // Servers send their errors without one, and clients take them.
    if (message.kind == Kind::Errors && root.ns->uri().empty())
        return;
    // A prefix on the root alone leaves its children without a namespace.
    const auto bare = std::ranges::find_if(root.children,
                                           [](const xml::Element& child) { return child.ns->uri().empty(); });
    if (!root.is_in(kLost))
        findings.add(Rule::LostStructure, root.start_tag, formats::describe_namespace(root, kLost));
    else if (bare != root.children.end() && message.complete)
        findings.add(Rule::LostStructure, bare->start_tag, formats::describe_namespace(*bare, kLost));
}

std::vector<Text> read_path(xml::Reader& reader, const xml::Element& root) {
    std::vector<Text> sources;
    const xml::Element* path = formats::child_called(root, "path");
    if (path == nullptr)
        return sources;
    for (const xml::Element* via : formats::children_called(*path, "via"))
        if (std::optional<Text> source = formats::attribute_of(*via, "source"))
            sources.push_back(std::move(*source));
    if (sources.empty() && reader.is_complete(*path))
        reader.findings.add(Rule::LostStructure, path->bytes, "path has no via with a source");
    return sources;
}

void read_query(const formats::Source& source, const xml::Element& root, Message& query) {
    query.locations = read_locations(source, root);
    query.service = formats::text_of(formats::child_called(root, "service"));
    for (const xml::Element& child : root.children)
        if (child.name == "emergencyCallIncidentId" && !query.call_id)
            query.call_id = formats::attribute_of(child, "callId");
    if (query.kind != Kind::FindService || !query.complete)
        return;
    if (formats::child_called(root, "location") == nullptr)
        source.reader.findings.add(Rule::LostStructure, root.start_tag, "findService has no location");
    if (!query.service)
        source.reader.findings.add(Rule::LostStructure, root.start_tag, "findService has no service");
}

void read_exceptions(const xml::Element& parent, std::vector<Exception>& exceptions) {
    for (const xml::Element& element : parent.children)
        if (element.start_tag.ends_with('>'))
            exceptions.push_back({element.bytes, element.name, formats::attribute_of(element, "message")});
}

std::vector<Text> element_names(const xml::Element* list) {
    std::vector<Text> names = formats::words_of(list);
    for (Text& name : names)
        name = {std::string(xml::local_name(name.value)), xml::local_name(name.bytes)};
    return names;
}

Validation read_validation(const xml::Element& element) {
    return {element_names(formats::child_called(element, "valid")),
            element_names(formats::child_called(element, "invalid"))};
}

void read_answer(const formats::Source& source, const xml::Element& root, Message& answer) {
    Findings& findings = source.reader.findings;
    answer.source = formats::attribute_of(root, "source");
    if (answer.kind == Kind::FindServiceResponse)
        answer.mappings = read_mappings(source, root);
    if (answer.kind == Kind::Errors)
        read_exceptions(root, answer.errors);
    if (answer.kind == Kind::Redirect) {
        answer.redirect_target = formats::attribute_of(root, "target");
        answer.redirect_text = formats::attribute_of(root, "message");
        if (!answer.redirect_target && answer.complete)
            findings.add(Rule::LostStructure, root.start_tag, "redirect has no target");
    }
    for (const xml::Element* warnings : formats::children_called(root, "warnings"))
        read_exceptions(*warnings, answer.warnings);
    if (const xml::Element* validation = formats::child_called(root, "locationValidation"))
        answer.validation = read_validation(*validation);
    if (const xml::Element* used = formats::child_called(root, "locationUsed"))
        answer.location_used = formats::attribute_of(*used, "id");
}

} // namespace

bool is_root(const xml::Element& root) {
    const Kind kind = kind_of(root);
    // Other formats, the IETF's among them, have these two names too.
    if (kind == Kind::Errors || kind == Kind::Redirect)
        return !root.is_foreign() && contains(lower(root.ns->uri()), ":lost");
    return kind != Kind::Unknown && !root.is_foreign();
}

Message read(const formats::Source& source) {
    Message message;
    const xml::Element* root = source.root();
    if (root == nullptr)
        return message;
    Findings& findings = source.reader.findings;
    message.kind = kind_of(*root);
    if (message.kind == Kind::Unknown) {
        if (!findings.has(Rule::LostStructure))
            findings.add(Rule::LostStructure, root->start_tag,
                         concat("The root ", quote(root->name), " is none of LoST's messages"));
        return message;
    }
    message.bytes = root->bytes;
    message.name = root->name;
    message.complete = source.reader.is_complete(*root);
    check_namespace(*root, message, findings);
    message.path = read_path(source.reader, *root);
    if (message.is_query())
        read_query(source, *root, message);
    else
        read_answer(source, *root, message);
    return message;
}

} // namespace sipgeo::lost
