// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/wording.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo {
namespace {

constexpr size_t kLongestPlace = 90;
constexpr size_t kLongestName = 60;

std::string describe(const held::Response& held) {
    if (held.error_code)
        return concat("HELD error ", as_senders_text(held.error_code->value, kLongestName));
    return held.location_uris.empty()
               ? ""
               : concat("location URI ", as_senders_text(held.location_uris.front().value, kLongestPlace));
}

/// Whether `word` stands in `text` with no letter after it, and with none before it but "un" or "in".
bool has_word(Bytes text, Bytes word) {
    for (size_t at = text.find(word); at != Bytes::npos; at = text.find(word, at + 1)) {
        const Bytes ahead = text.substr(0, at);
        const Bytes rest = text.substr(at + word.size());
        const bool starts =
            ahead.empty() || !is_letter(ahead.back()) || ahead.ends_with("un") || ahead.ends_with("in");
        if (!is_letter(word.back()) || (starts && (rest.empty() || !is_letter(rest.front()))))
            return true;
    }
    return false;
}

bool could_pass_for_ours(Bytes text) {
    constexpr auto kWords =
        std::to_array<Bytes>({"trusted", "unverified", "unattributed", "valid", "degraded", "unusable",
                              "unchecked", "location:", ", +", "default", "±", "|", "\""});
    constexpr auto kOpenings = std::to_array<Bytes>(
        {"reference ", "error ", "draft error", "held error", "location uri", "not readable", "cut short"});
    const std::string small = lower(text);
    // What a sender may not write, it may not write in letters that only look the same.
    const Bytes bracketed = until(past(text, '('), ")");
    const bool looks_like_shape = std::ranges::any_of(geo::kKindNames, [&](const auto& kind) {
        return istarts_with(text, kind.second) &&
               leading(trim_start(text.substr(kind.second.size())), [](char c) {
                   return is_digit(c) || c == '-';
               }).size() > 0;
    });
    return looks_like_shape || (text.ends_with(')') && !is_plain(bracketed)) ||
           is_any_of(text, {"none", "dropped", "only a cell"}) ||
           std::ranges::any_of(kWords, [&](Bytes word) { return has_word(small, word); }) ||
           std::ranges::any_of(kOpenings, [&](Bytes opening) { return small.starts_with(opening); });
}

} // namespace

std::string as_senders_text(Bytes text, size_t size) {
    std::string shown = shorten(text, size);
    if (!could_pass_for_ours(shown))
        return shown;
    for (char& c : shown)
        c = c == '(' ? '[' : c == ')' ? ']' : c == '"' ? '\'' : c == '|' ? '/' : c;
    return concat("\"", shown, "\"");
}

std::string explain_validity(const Claim& claim) {
    if (claim.fault)
        return info(*claim.fault).meaning;
    if (claim.validity == Validity::Unusable)
        return "It holds no position, and no address that names a place";
    if (claim.validity == Validity::Valid)
        return {};
    const bool is_reference = claim.value != nullptr && !claim.value->by_value;
    return is_reference ? "It is a reference, so only its fetch can give the location"
                        : "Its body is cut short, encrypted or past a limit";
}

std::string describe(const pidf::Location& location) {
    if (location.empty())
        return {};
    const bool is_default = location.geopriv != nullptr && location.geopriv->is_default();
    std::string text =
        location.region != nullptr
            ? location.region->description
            : as_senders_text(location::short_line(*location.address, kLongestPlace), kLongestPlace + 3);
    if (is_default)
        text += " (a default, not the caller's position)";
    return text;
}

std::string describe(const Claim& claim) {
    if (!claim.location.empty())
        return describe(claim.location);
    if (claim.body != nullptr && claim.body->document)
        if (const auto* response = std::get_if<held::Response>(&claim.body->document->content))
            if (std::string text = describe(*response); !text.empty())
                return text;

    const std::string uri =
        claim.value != nullptr ? as_senders_text(claim.value->sent.uri, kLongestPlace) : "";
    std::string text = claim.validity == Validity::Unusable               ? "unusable"
                       : claim.value != nullptr && !claim.value->by_value ? "reference"
                                                                          : "not readable here";
    append_item(text, " ", uri);
    if (claim.validity == Validity::Unusable)
        text += ": " + explain_validity(claim);
    return text;
}

std::string describe_distance(double metres) {
    if (metres < 999.5)
        return format_rounded(metres, metres < 10 ? 1 : 0) + " m";
    return format_rounded(metres / 1000, metres < 10'000 ? 1 : 0) + " km";
}

std::string describe_duration(Duration duration) {
    const double seconds = std::chrono::duration<double>(duration).count();
    const double hours = seconds / 3600;
    if (hours < 1)
        return seconds < 120 ? format_rounded(seconds, seconds < 10 ? 1 : 0) + " s"
                             : format_rounded(seconds / 60, 0) + " minutes";
    return hours < 48 ? format_rounded(hours, hours < 10 ? 1 : 0) + " hours"
                      : format_rounded(hours / 24, 0) + " days";
}

std::string describe_source(const Claim& claim) {
    if (claim.from_vehicle)
        return "from the eCall data set";
    if (claim.source == kUnknownSource && claim.trust == Trust::Unattributed)
        return {};
    return concat("from ", as_senders_text(claim.source, kLongestName), " (", name(claim.trust), ")");
}

} // namespace sipgeo
