// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/pidf/usage_rules.h"

#include "base/text.h"
#include "formats/pidf/namespaces.h"

namespace sipgeo::pidf {
namespace {

constexpr std::array<Bytes, 4> kOrder{"retransmission-allowed", "retention-expiry", "external-ruleset",
                                      "note-well"};

/// RFC 4119's prose has the first two, and a sender made the third of the second.
constexpr std::array<std::pair<Bytes, Bytes>, 3> kOtherNames{{
    {"retention-expires", "retention-expiry"},
    {"ruleset-reference", "external-ruleset"},
    {"ruleset-preference", "external-ruleset"},
}};

class RulesReader {
public:
    RulesReader(xml::Reader& reader, const xml::Element& geopriv, const xml::Element* rules)
        : reader_(reader), geopriv_(geopriv), rules_(rules) {}

    std::optional<Text> value(Bytes name) {
        for (const xml::Element* parent : {rules_, &geopriv_}) {
            const xml::Element* element = parent != nullptr ? find(*parent, name) : nullptr;
            if (element == nullptr)
                continue;
            if (parent == &geopriv_)
                reader_.findings.add(Rule::GeoprivOrder, element->start_tag,
                                     concat(element->name, " belongs inside usage-rules"));
            return element->value();
        }
        return std::nullopt;
    }

private:
    const xml::Element* find(const xml::Element& parent, Bytes name) {
        const xml::Element* element = reader_.child(parent, name, ns::kBasicPolicy);
        for (const auto& [other, proper] : kOtherNames)
            if (element == nullptr && proper == name &&
                (element = reader_.child(parent, other, ns::kBasicPolicy)) != nullptr)
                reader_.findings.add(Rule::RulesProseName, element->start_tag,
                                     concat("The schema has no ", other, "; read as ", proper));
        return element;
    }

    xml::Reader& reader_;
    const xml::Element& geopriv_;
    const xml::Element* rules_;
};

Sent<bool> read_permission(const Text& text, Findings& findings) {
    const bool is_boolean =
        text.value == "true" || text.value == "false" || text.value == "1" || text.value == "0";
    if (is_any_of(text.value, {"yes", "no"}))
        findings.add(
            Rule::RetransYesNo, text.bytes,
            concat("retransmission-allowed is ", quote(text.value), ", where the schema has a boolean"));
    else if (!is_boolean)
        findings.add(
            Rule::RetransInvalid, text.bytes,
            concat("retransmission-allowed ", quote(text.value), " is no boolean; taken as not allowed"));
    return {text.value == "true" || text.value == "1" || iequals(text.value, "yes"), text.bytes};
}

void read_expiry(const Text& text, UsageRules& rules, Findings& findings) {
    const std::optional<DateTime> expiry = parse_date_time(text.value);
    if (!expiry || !expiry->canonical)
        findings.add(Rule::RetentionSyntax, text.bytes,
                     concat("retention-expiry ", quote(text.value), " is not an xs:dateTime"));
    if (expiry) {
        rules.retention_expiry = {expiry->time, text.bytes};
        rules.expiry_zone_assumed = !expiry->has_zone;
    }
}

void check_expiry(const UsageRules& rules, const Clock& clock, Findings& findings) {
    // Without a zone, a time may lie this much later than it reads.
    const auto margin = std::chrono::hours(rules.expiry_zone_assumed ? 14 : 0);
    if (!rules.retention_expiry || !clock.captured ||
        rules.retention_expiry->value + margin >= *clock.captured)
        return;
    const bool is_default = rules.retention_expiry->bytes.empty();
    findings.add(Rule::RetentionExpired,
                 is_default ? clock.timestamp.value_or(Sent<Time>()).bytes : rules.retention_expiry->bytes,
                 concat("Expired at ", format_time(rules.retention_expiry->value),
                        is_default ? ", 24 h after its timestamp and" : ",",
                        " before it was captured; the receiver has to discard it"));
}

} // namespace

UsageRules read_usage_rules(xml::Reader& reader, const xml::Element& geopriv, const Clock& clock) {
    Findings& findings = reader.findings;
    const std::vector<const xml::Element*> found = reader.children(geopriv, "usage-rules", ns::kGeopriv);
    if (found.size() > 1)
        findings.add(Rule::GeoprivUsageRules, found[1]->bytes,
                     "geopriv has more than one usage-rules; the first is used");
    else if (found.empty() && reader.is_complete(geopriv))
        findings.add(Rule::GeoprivUsageRules, geopriv.start_tag,
                     "geopriv has no usage-rules; the defaults apply");

    UsageRules rules;
    const xml::Element* element = found.empty() ? nullptr : found.front();
    if (element != nullptr) {
        rules.bytes = element->bytes;
        reader.check_order(*element, kOrder, Rule::RulesOrder);
        const auto draft = std::ranges::find(element->children, "routing-query-allowed", &xml::Element::name);
        if (draft != element->children.end() && (rules.routing_query_allowed = draft->value()))
            findings.add(
                Rule::LegacySyntax, draft->bytes,
                "Draft usage rule routing-query-allowed; the RFC form is a Geolocation-Routing header");
    }

    RulesReader source(reader, geopriv, element);
    if (const std::optional<Text> text = source.value("retransmission-allowed"))
        rules.retransmission_allowed = read_permission(*text, findings);
    if (const std::optional<Text> text = source.value("retention-expiry"))
        read_expiry(*text, rules, findings);
    rules.external_ruleset = source.value("external-ruleset");
    rules.note_well = source.value("note-well");
    if (rules.external_ruleset && !is_any_of(until(rules.external_ruleset->value, ":"), {"https", "cid"}))
        findings.add(
            Rule::RulesetScheme, rules.external_ruleset->bytes,
            concat("external-ruleset ", quote(rules.external_ruleset->value), " is neither https nor cid"));

    if (reader.is_complete(geopriv)) {
        if (!rules.retransmission_allowed)
            rules.retransmission_allowed.emplace();
        const std::optional<Time> start = clock.timestamp ? clock.timestamp->value : clock.captured;
        if (!rules.retention_expiry && !clock.timestamp_unknown && start)
            rules.retention_expiry = {*start + std::chrono::hours(24), {}};
    }
    check_expiry(rules, clock, findings);
    return rules;
}

} // namespace sipgeo::pidf
