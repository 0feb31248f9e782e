// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/pidf/providers.h"

#include "base/text.h"
#include "formats/pidf/namespaces.h"

namespace sipgeo::pidf {
namespace {

void add_provider(Provider provider, const std::optional<Text>& name, std::vector<Provider>& providers) {
    for (const std::optional<Text>& candidate : {name, provider.id, provider.contact, provider.reference}) {
        if (candidate && !candidate->value.empty()) {
            provider.name = *candidate;
            providers.push_back(std::move(provider));
            return;
        }
    }
}

/// The first text at any depth.
std::optional<Text> first_text(const xml::Element& element) {
    if (!element.text.empty() && element.children.empty())
        return element.value();
    for (const xml::Element& child : element.children)
        if (std::optional<Text> text = first_text(child))
            return text;
    return std::nullopt;
}

void read_entry(xml::Reader& reader, const xml::Element& element, std::vector<Provider>& providers) {
    Provider provider;
    provider.bytes = element.bytes;
    std::optional<Text> name;
    if (is(element, "EmergencyCallDataValue")) {
        reader.expect(element, ns::kCallData);
        for (const xml::Element& block : element.children)
            if (is(block, "EmergencyCallData.ProviderInfo"))
                read_entry(reader, block, providers);
    } else if (is(element, "EmergencyCallDataReference")) {
        reader.expect(element, ns::kCallData);
        provider.reference = element.attribute("ref");
        provider.purpose = element.attribute("purpose");
    } else if (is(element, "EmergencyCallData.ProviderInfo")) {
        name = reader.child_value(element, "DataProviderString", ns::kProviderInfo);
        provider.id = reader.child_value(element, "ProviderID", ns::kProviderInfo);
        provider.type = reader.child_value(element, "TypeOfProvider", ns::kProviderInfo);
        provider.contact = reader.child_value(element, "ContactURI", ns::kProviderInfo);
    } else if (is(element, "nena")) {
        provider.id = reader.child_value(element, "DataProviderID", ns::kDataProvider);
        provider.contact = reader.child_value(element, "TelURI", ns::kDataProvider);
        if (!provider.contact)
            provider.contact = reader.child_value(element, "URL", ns::kDataProvider);
    } else if (element.end != xml::End::Cut) {
        const bool registered =
            element.is_in(ns::kDataProvider) || element.ns->uri().starts_with(ns::kCallData.uri);
        if (!registered)
            reader.findings.add(
                Rule::ProvidedByContent, element.start_tag,
                concat(quote(element.name), " is not in a namespace that is registered for provided-by"));
        name = first_text(element);
    }
    add_provider(std::move(provider), name, providers);
}

} // namespace

std::vector<Provider> read_providers(xml::Reader& reader, const xml::Element& provided_by) {
    std::vector<Provider> providers;
    for (const xml::Element& element : provided_by.children)
        read_entry(reader, element, providers);

    const std::optional<Text> text = provided_by.value();
    if (text && !text->value.empty()) {
        reader.findings.add(
            Rule::ProvidedByContent, text->bytes,
            concat("provided-by holds the bare text ", quote(text->value), "; read as the provider's name"));
        Provider provider;
        provider.bytes = provided_by.bytes;
        add_provider(std::move(provider), text, providers);
    } else if (text && provided_by.children.empty()) {
        reader.findings.add(Rule::ProvidedByContent, provided_by.bytes, "provided-by is empty");
    }
    return providers;
}

} // namespace sipgeo::pidf
