// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/providers.h"

#include "base/text.h"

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
std::optional<Text> first_text(const Element& element) {
    if (!element.text.empty() && element.children.empty())
        return element.value();
    for (const Element& child : element.children)
        if (std::optional<Text> text = first_text(child))
            return text;
    return std::nullopt;
}

void read_entry(Reader& reader, const Element& element, std::vector<Provider>& providers) {
    Provider provider;
    provider.bytes = element.bytes;
    std::optional<Text> name;
    if (is(element, "EmergencyCallDataValue")) {
        reader.expect(element, Ns::CallData);
        for (const Element& block : element.children)
            if (is(block, "EmergencyCallData.ProviderInfo"))
                read_entry(reader, block, providers);
    } else if (is(element, "EmergencyCallDataReference")) {
        reader.expect(element, Ns::CallData);
        provider.reference = element.attribute("ref");
        provider.purpose = element.attribute("purpose");
    } else if (is(element, "EmergencyCallData.ProviderInfo")) {
        name = reader.child_value(element, "DataProviderString", Ns::ProviderInfo);
        provider.id = reader.child_value(element, "ProviderID", Ns::ProviderInfo);
        provider.type = reader.child_value(element, "TypeOfProvider", Ns::ProviderInfo);
        provider.contact = reader.child_value(element, "ContactURI", Ns::ProviderInfo);
    } else if (is(element, "nena")) {
        provider.id = reader.child_value(element, "DataProviderID", Ns::DataProvider);
        provider.contact = reader.child_value(element, "TelURI", Ns::DataProvider);
        if (!provider.contact)
            provider.contact = reader.child_value(element, "URL", Ns::DataProvider);
    } else if (element.end != End::Cut) {
        const bool registered =
            element.ns->id == Ns::DataProvider || element.ns->uri().starts_with(uri_of(Ns::CallData));
        if (!registered)
            reader.findings.add(
                Rule::ProvidedByContent, element.start_tag,
                concat(quote(element.name), " is not in a namespace that is registered for provided-by"));
        name = first_text(element);
    }
    add_provider(std::move(provider), name, providers);
}

} // namespace

std::vector<Provider> read_providers(Reader& reader, const Element& provided_by) {
    std::vector<Provider> providers;
    for (const Element& element : provided_by.children)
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
