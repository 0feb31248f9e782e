// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/lost_rules.h"

#include "analysis/rules/wording.h"
#include "geo/gap.h"
#include "location/civic_reader.h"

namespace sipgeo {
namespace {

void check_failure(const Message& message, const lost::Message* answer, Findings& findings) {
    if (!lost_has_failed(message))
        return;
    if (answer == nullptr || answer->errors.empty()) {
        findings.add(Rule::LostFailed, message.start_line(),
                     message.status() >= 400 ? concat("The LoST query got HTTP ", message.status())
                     : answer != nullptr && answer->kind == lost::Kind::Errors
                         ? "The LoST query got errors, and none is named"
                         : "The answer to the LoST query is not LoST");
        return;
    }
    const lost::Exception& error = answer->errors.front();
    findings.add(Rule::LostFailed, error.bytes,
                 concat("The LoST query got the error ", quote(error.name),
                        error.text ? ": " + quote(error.text->value) : ""));
}

const lost::Exception* default_warning(const lost::Message& answer) {
    const auto found = std::ranges::find(answer.warnings, "defaultMappingReturned", &lost::Exception::name);
    return found != answer.warnings.end() ? &*found : nullptr;
}

void check_held_routes(const Message& message, Findings& findings) {
    for (const Body& body : message.bodies.locations)
        if (const auto* held = body.as<held::Response>())
            for (const held::Route& route : held->routes)
                if (route.is_default && route.is_default->value)
                    findings.add(
                        Rule::LostDefault, route.is_default->bytes,
                        "The location server gives a default route, which the location did not choose");
}

void check_redirect(const lost::Message& answer, const Lookup& query, Findings& findings) {
    if (!answer.redirect_target)
        return;
    const Text& target = *answer.redirect_target;
    const auto is_target = [&](Bytes server) { return iequals(server, target.value); };
    if (answer.source && is_target(answer.source->value))
        findings.add(Rule::LostLoop, target.bytes,
                     concat(quote(target.value), " redirects the query to itself"));
    else if (std::ranges::any_of(query.path, is_target))
        findings.add(
            Rule::LostLoop, target.bytes,
            concat("The query is redirected to ", quote(target.value), ", which it has passed through"));
}

void check_validation(const lost::Message& answer, const Lookup& query, Findings& findings) {
    const std::vector<Text>& invalid = answer.validation.invalid;
    std::string elements;
    for (const Text& name : invalid) {
        const auto sent = std::ranges::find(query.place.address, location::civic_type(name.value),
                                            [](const auto& element) { return element.first; });
        const bool known = sent != query.place.address.end() && sent->first != location::CivicType::Other;
        append_item(elements, ", ", known ? concat(name.value, " ", quote(sent->second)) : quote(name.value));
    }
    constexpr size_t kLongestList = 160;
    if (!invalid.empty())
        findings.add(
            Rule::LostCivicInvalid, through(invalid.front().bytes, invalid.back().bytes),
            concat("The server finds these parts of the address invalid: ", shorten(elements, kLongestList)));
}

void check_services(const lost::Message& answer, const Lookup& query, Findings& findings) {
    const auto uris_of = [](const lost::Mapping& mapping) {
        Digest sum = 0;
        for (const Text& uri : mapping.uris)
            sum += digest(uri.value);
        return sum;
    };
    for (const lost::Mapping& mapping : answer.mappings) {
        if (mapping.service && !query.service.empty() && !iequals(mapping.service->value, query.service))
            findings.add_once(Rule::LostOtherAnswer, mapping.service->bytes,
                              concat("The mapping is for ", quote(mapping.service->value),
                                     ", and the query was for ", quote(query.service)));
        else if (uris_of(mapping) != uris_of(answer.mappings.front()))
            findings.add_once(Rule::LostOtherAnswer, mapping.bytes,
                              concat("There are ", answer.mappings.size(), " mappings, with different URIs"));
    }
}

/// To the nearest geodetic boundary; nothing if there is none, or if one is in doubt.
std::optional<double> gap_to(const lost::Mapping& mapping, const geo::Position& position) {
    std::optional<double> least;
    for (const lost::Location& boundary : mapping.boundaries) {
        if (!boundary.whole)
            return std::nullopt;
        for (const location::Shape& shape : boundary.place.shapes) {
            const std::optional<double> gap =
                shape.region ? geo::gap(position, shape.region->shape) : std::nullopt;
            if (!gap)
                return std::nullopt;
            least = std::min(*gap, least.value_or(*gap));
        }
    }
    return least;
}

void check_boundaries(const lost::Message& answer, const Lookup& query, Findings& findings) {
    // What a server that rounds its corners to four decimals may leave out.
    constexpr double kSlack = 10;
    const bool used_region = (query.place.address.empty() && query.location_ids.size() <= 1) ||
                             (answer.location_used && answer.location_used->value == query.region_id);
    if (!query.place.region || !used_region || !answer.complete)
        return;
    const geo::Measures& asked = query.place.region->measures;
    const geo::Position swapped{asked.centroid.lon, asked.centroid.lat, {}};
    for (const lost::Mapping& mapping : answer.mappings) {
        const double gap = gap_to(mapping, asked.centroid).value_or(0) - asked.uncertainty.value_or(0);
        if (gap > kSlack)
            findings.add(Rule::LostOutsideBoundary, mapping.boundaries.front().bytes,
                         concat("The queried location is ", describe_distance(gap),
                                " outside the service boundary",
                                std::abs(swapped.lat) <= 90 && gap_to(mapping, swapped) == 0.0
                                    ? ", and inside it with latitude and longitude swapped"
                                    : ""));
    }
}

} // namespace

Findings check_lost_answer(const Message& message, const Record* record) {
    Findings findings;
    if (message.http() == nullptr || message.status() == 0)
        return findings;
    check_held_routes(message, findings);
    const Exchange* exchange = record != nullptr ? record->location().exchange : nullptr;
    const Lookup* paired = exchange != nullptr ? exchange->lookup.get() : nullptr;
    const auto* answer = message.bodies.other<lost::Message>();
    if (paired != nullptr ? paired->finds_service : answer != nullptr && answer->kind == lost::Kind::Errors)
        check_failure(message, answer, findings);
    if (answer == nullptr)
        return findings;

    const bool is_for_another = paired != nullptr && answer->location_used && !paired->location_ids.empty() &&
                                std::ranges::count(paired->location_ids, answer->location_used->value) == 0;
    if (is_for_another)
        findings.add(Rule::LostStructure, answer->location_used->bytes,
                     concat("The query in frame ", exchange->request_in, " has no location with the id ",
                            quote(answer->location_used->value), "; this may be another query's answer"));
    const Lookup unknown;
    const Lookup& query = paired != nullptr && !is_for_another ? *paired : unknown;
    if (const lost::Exception* warning = default_warning(*answer))
        findings.add(Rule::LostDefault, warning->bytes);
    else
        check_boundaries(*answer, query, findings);
    check_redirect(*answer, query, findings);
    check_validation(*answer, query, findings);
    check_services(*answer, query, findings);
    return findings;
}

} // namespace sipgeo
