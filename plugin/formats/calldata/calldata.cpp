// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/calldata/calldata.h"

#include "base/text.h"
#include "formats/elements.h"

namespace sipgeo::calldata {
namespace {

constexpr Bytes kPrefix = "EmergencyCallData.";

constexpr auto kDetails = std::to_array<std::pair<Bytes, Field>>({
    {"DataProviderReference", Field::DataReference},
    {"DataProviderString", Field::DataProvider},
    {"ContactURI", Field::DataContact},
    {"ServiceType", Field::DataServiceType},
    {"DeviceClassification", Field::DataDeviceClass},
    {"DeviceModelNr", Field::DataDeviceModel},
    {"Comment", Field::DataComment},
});

/// The blocks whose roots other bodies named (RFC 8148, RFC 8876).
Bytes type_of(Bytes root) {
    return root == "AutomatedCrashNotification" ? "VEDS" : root == "alert" ? "cap" : type_in(root);
}

/// In the order sent, and not looking inside those that are found.
void collect(const xml::Element& parent, Bytes name, std::vector<const xml::Element*>& found) {
    for (const xml::Element& child : parent.children) {
        if (child.name == name)
            found.push_back(&child);
        else
            collect(child, name, found);
    }
}

std::optional<Text> subscriber_name(const xml::Element& data) {
    std::vector<const xml::Element*> names;
    collect(data, "fn", names);
    return names.empty() ? std::nullopt : formats::text_of(formats::child_called(*names.front(), "text"));
}

Block read_block(const xml::Element& root) {
    Block block;
    block.root = root.name;
    block.type = type_of(root.name);
    block.complete = root.end == xml::End::Closed;
    if (!is_root(root))
        return block;
    for (const auto& [name, field] : kDetails)
        for (Text& text : formats::texts_of(root, name))
            block.details.push_back({field, std::move(text)});
    if (const xml::Element* data = formats::child_called(root, "SubscriberData"))
        if (std::optional<Text> name = subscriber_name(*data))
            block.details.push_back({Field::DataSubscriber, std::move(*name)});
    for (const xml::Element* ack : formats::children_called(root, "ack"))
        block.acks.push_back({ack->bytes, formats::attribute_of(*ack, "ref").value_or(Text{{}, ack->bytes}),
                              formats::flag_of(*ack, "received")});
    return block;
}

void read_entries(const xml::Element& parent, std::vector<Provided>& entries) {
    for (const xml::Element& element : parent.children) {
        if (element.name == "EmergencyCallDataValue") {
            read_entries(element, entries);
        } else if (element.name == "EmergencyCallDataReference") {
            const Text purpose = formats::attribute_of(element, "purpose").value_or(Text());
            const Bytes type = type_in(trim(purpose.bytes));
            if (std::optional<Text> uri = formats::attribute_of(element, "ref"); uri && !type.empty())
                entries.push_back({element.bytes, {std::string(type), type}, std::move(uri), std::nullopt});
        } else if (is_root(element) && element.start_tag.ends_with('>')) {
            const Bytes type = type_in(element.name);
            entries.push_back({element.bytes, {std::string(type), type}, std::nullopt, read_block(element)});
        }
    }
}

} // namespace

const Text* Block::find(Field field) const {
    const auto found = std::ranges::find(details, field, &Detail::field);
    return found != details.end() ? &found->text : nullptr;
}

Bytes type_in(Bytes name) {
    return istarts_with(name, kPrefix) ? name.substr(kPrefix.size()) : Bytes();
}

bool has_known_root(Bytes type) {
    return is_any_of(type, {"ProviderInfo", "ServiceInfo", "DeviceInfo", "SubscriberInfo", "Comment",
                            "Control", "VEDS", "cap"});
}

bool is_root(const xml::Element& root) {
    return !type_in(root.name).empty();
}

Block read(const formats::Source& source) {
    if (source.root() == nullptr)
        return {};
    Block block = read_block(*source.root());
    block.complete = source.reader.is_complete(*source.root());
    for (const Ack& ack : block.acks)
        if (ack.received && !ack.received->value)
            source.reader.findings.add(
                Rule::MsdNotReceived, ack.received->bytes,
                concat("The answering point says that it could not read the data ", quote(ack.ref.value)));
    return block;
}

std::vector<Provided> read_provided(const xml::Element& top) {
    std::vector<const xml::Element*> elements;
    collect(top, "provided-by", elements);
    std::vector<Provided> entries;
    for (const xml::Element* element : elements)
        read_entries(*element, entries);
    return entries;
}

} // namespace sipgeo::calldata
