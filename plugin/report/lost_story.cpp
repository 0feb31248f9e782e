// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/lost_story.h"

#include "analysis/rules/wording.h"
#include "base/text.h"

namespace sipgeo::report {
namespace {

std::string lost_text(Bytes text) {
    constexpr size_t kLongest = 80;
    return as_senders_text(text, kLongest);
}

std::string place_asked_about(const lost::Message& query) {
    for (const lost::Location& location : query.locations) {
        // A part of a location would pass for the whole.
        if (!location.whole)
            continue;
        for (const location::Shape& shape : location.place.shapes)
            if (shape.region)
                return shape.region->description;
        if (const location::Civic* address = location.place.address())
            return describe(pidf::Location{nullptr, address, nullptr});
    }
    return {};
}

LostStory tell_query(const lost::Message& query) {
    const std::string service = query.service ? lost_text(query.service->value) : "";
    std::string sentence = concat("Asks who serves ", service.empty() ? "the call" : service);
    append_item(sentence, " at ", place_asked_about(query));
    return {service, sentence};
}

LostStory tell_mappings(const lost::Message& answer) {
    const auto mapping =
        std::ranges::find_if(answer.mappings, [](const lost::Mapping& one) { return !one.uris.empty(); });
    if (mapping == answer.mappings.end())
        return answer.complete ? LostStory{"no URI", "Gives no URI to route to"} : LostStory{};
    // A mapping has a URI for each protocol, and the call can use only SIP's.
    const auto is_sip = [](const Text& uri) { return is_any_of(until(uri.value, ":"), {"sip", "sips"}); };
    const auto sip = std::ranges::find_if(mapping->uris, is_sip);
    const std::string uri = lost_text((sip != mapping->uris.end() ? *sip : mapping->uris.front()).value);
    std::string sentence = concat("Route to ", uri);
    if (!mapping->display_names.empty())
        append_item(sentence, ", ", lost_text(mapping->display_names.front().value));
    if (answer.mappings.size() > 1)
        sentence += concat(", one of ", answer.mappings.size(), " mappings");
    if (!answer.warnings.empty())
        sentence += concat(", with the warning ", lost_text(answer.warnings.front().name));
    return {uri, sentence};
}

LostStory tell_errors(const lost::Message& answer) {
    if (answer.errors.empty())
        return {"error", "Answers with an error"};
    const lost::Exception& error = answer.errors.front();
    std::string sentence = concat("Answers ", lost_text(error.name));
    if (error.text)
        sentence += concat(", ", quote(error.text->value));
    return {lost_text(error.name), sentence};
}

} // namespace

LostStory tell(const lost::Message& message) {
    switch (message.kind) {
    case lost::Kind::FindService:
        return tell_query(message);
    case lost::Kind::FindServiceResponse:
        return tell_mappings(message);
    case lost::Kind::Errors:
        return tell_errors(message);
    case lost::Kind::Redirect:
        return {"redirect",
                concat("Redirects to ", message.redirect_target ? lost_text(message.redirect_target->value)
                                                                : "another server")};
    default:
        return {lost_text(message.name),
                message.name.empty() ? "" : concat("Holds ", lost_text(message.name))};
    }
}

} // namespace sipgeo::report
