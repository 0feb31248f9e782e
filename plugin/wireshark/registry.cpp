// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/registry.h"

#include "base/number.h"
#include "catalogue/severities.h"
#include "sip/location_error.h"

#include <algorithm>
#include <array>
#include <clocale>
#include <vector>

namespace sipgeo::wireshark {
namespace {

// Wireshark keeps pointers into all of these.
std::vector<int> field_ids;
std::vector<int> subtrees;
std::vector<expert_field> experts;
std::array<std::vector<hf_register_info>, 2> field_registrations;
std::array<std::vector<ei_register_info>, 2> expert_registrations;
/// For each rule, its place among the registrations of its protocol.
std::vector<size_t> expert_places;

constexpr std::array<value_string, 2> kStatusNames{
    {{sip::kBadLocationInformation, "Bad Location Information"}, {0, nullptr}}};

constexpr auto kErrorNames = [] {
    std::array<value_string, sip::kRegisteredErrors.size() + 1> names{};
    std::ranges::transform(sip::kRegisteredErrors, names.begin(), [](sip::ErrorCode error) {
        return value_string{error.code, error.name};
    });
    return names;
}();

void write_number(char* label, double number) noexcept {
    g_strlcpy(label, format_significant(number).c_str(), ITEM_LABEL_LENGTH);
}

struct Format {
    ftenum type;
    int display;
    const void* strings;
};

/// Wireshark's own columns and labels follow the locale, but only they get sorted as numbers.
Format double_format() {
    if (std::string_view(std::localeconv()->decimal_point) == ".")
        return {FT_DOUBLE, BASE_NONE, nullptr};
    return {FT_DOUBLE, BASE_CUSTOM, CF_FUNC(write_number)};
}

Format format_of(FieldType type) {
    switch (type) {
    case FieldType::Protocol:
    case FieldType::Branch:
        break;
    case FieldType::String:
    case FieldType::Url:
        return {FT_STRING, BASE_NONE, nullptr};
    case FieldType::Double:
        return double_format();
    case FieldType::Uint:
        return {FT_UINT32, BASE_DEC, nullptr};
    case FieldType::Uint64:
        return {FT_UINT64, BASE_DEC, nullptr};
    case FieldType::Status:
        return {FT_UINT32, BASE_DEC, kStatusNames.data()};
    case FieldType::ErrorCode:
        return {FT_UINT32, BASE_DEC, kErrorNames.data()};
    case FieldType::Bool:
        return {FT_BOOLEAN, BASE_NONE, nullptr};
    case FieldType::FrameNumber:
        return {FT_FRAMENUM, BASE_NONE, nullptr};
    case FieldType::Request:
        return {FT_FRAMENUM, BASE_NONE, FRAMENUM_TYPE(FT_FRAMENUM_REQUEST)};
    case FieldType::Response:
        return {FT_FRAMENUM, BASE_NONE, FRAMENUM_TYPE(FT_FRAMENUM_RESPONSE)};
    case FieldType::AbsoluteTime:
        return {FT_ABSOLUTE_TIME, ABSOLUTE_TIME_UTC, nullptr};
    case FieldType::RelativeTime:
        return {FT_RELATIVE_TIME, BASE_NONE, nullptr};
    }
    return {FT_NONE, BASE_NONE, nullptr};
}

void register_fields(Protocol protocol, int protocol_id) {
    std::vector<hf_register_info>& list = field_registrations.at(static_cast<size_t>(protocol));
    for (size_t i = 0; i < all_fields().size(); ++i) {
        const FieldInfo& field = all_fields()[i];
        const Format format = format_of(field.type);
        if (field.protocol == protocol && field.type != FieldType::Protocol)
            list.push_back({&field_ids[i],
                            {field.label, field.name, format.type, format.display, format.strings, 0,
                             field.description, HFILL}});
    }
    proto_register_field_array(protocol_id, list.data(), static_cast<int>(list.size()));
}

/// Never PI_MALFORMED, which would add our findings to the stock _ws.malformed filter.
int group_of(Group group) {
    switch (group) {
    case Group::Protocol:
        break;
    case Group::Security:
        return PI_SECURITY;
    case Group::Sequence:
        return PI_SEQUENCE;
    case Group::Undecoded:
        return PI_UNDECODED;
    }
    return PI_PROTOCOL;
}

int severity_of(Severity severity) {
    switch (severity) {
    case Severity::None:
    case Severity::Chat:
        break;
    case Severity::Note:
        return PI_NOTE;
    case Severity::Warning:
        return PI_WARN;
    case Severity::Error:
        return PI_ERROR;
    }
    return PI_CHAT;
}

void register_findings(Protocol protocol, int protocol_id) {
    std::vector<ei_register_info>& list = expert_registrations.at(static_cast<size_t>(protocol));
    for (size_t i = 0; i < all_rules().size(); ++i) {
        const RuleInfo& rule = all_rules()[i];
        if (rule.protocol != protocol)
            continue;
        expert_places[i] = list.size();
        list.push_back(
            {&experts[i],
             {rule.field, group_of(rule.group), severity_of(rule.severity), rule.meaning, EXPFILL}});
    }
    expert_register_field_array(expert_register_protocol(protocol_id), list.data(),
                                static_cast<int>(list.size()));
}

/// Wireshark writes the user's expert_severity table into the registrations.
Severity registered_severity(Rule rule) {
    const ei_register_info& entry = expert_registrations.at(static_cast<size_t>(info(rule).protocol))
                                        .at(expert_places.at(static_cast<size_t>(rule)));
    for (const Severity severity : {Severity::Error, Severity::Warning, Severity::Note, Severity::Chat})
        if (entry.eiinfo.severity == severity_of(severity))
            return severity;
    return Severity::None;
}

int register_protocol(Protocol protocol, Field field, const char* short_name) {
    const int id = proto_register_protocol(info(field).label, short_name, info(field).name);
    field_ids[static_cast<size_t>(field)] = id;
    register_fields(protocol, id);
    register_findings(protocol, id);
    return id;
}

} // namespace

void register_protocols() {
    field_ids.assign(all_fields().size(), -1);
    subtrees.assign(all_fields().size(), -1);
    experts.assign(all_rules().size(), EI_INIT);
    expert_places.resize(all_rules().size());
    register_protocol(Protocol::sipgeo, Field::Sipgeo, "SIPGEO");
    // The verdicts in sipgeo rest on the body, so the two go on and off together.
    proto_set_cant_toggle(register_protocol(Protocol::pidflo, Field::Pidflo, "PIDF-LO"));
    take_severities_from(registered_severity);

    std::vector<int*> pointers;
    pointers.reserve(subtrees.size());
    for (int& subtree : subtrees)
        pointers.push_back(&subtree);
    proto_register_subtree_array(pointers.data(), static_cast<int>(pointers.size()));
}

int id_of(Field field) {
    return field_ids[static_cast<size_t>(field)];
}

int subtree_of(Field field) {
    return subtrees[static_cast<size_t>(field)];
}

expert_field* expert_of(Rule rule) {
    return &experts[static_cast<size_t>(rule)];
}

} // namespace sipgeo::wireshark
