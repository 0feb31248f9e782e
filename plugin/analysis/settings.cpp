// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/settings.h"

#include "base/number.h"
#include "base/text.h"
#include "base/uri.h"
#include "mime/params.h"

namespace sipgeo {
namespace {

std::optional<std::string> parse_host_pattern(Bytes entry) {
    const bool wildcard = entry.starts_with("*.");
    if (!is_host_name(entry.substr(wildcard ? 2 : 0)))
        return std::nullopt;
    return canonical_host(entry.substr(wildcard ? 1 : 0));
}

std::optional<std::string> parse_number(Bytes entry) {
    return made_of(entry, [](char c) { return is_digit(c) || contains("+*#", c); })
               ? std::optional<std::string>(entry)
               : std::nullopt;
}

std::optional<std::string> parse_hex(Bytes hex) {
    std::string bytes;
    for (; hex.size() >= 2; hex.remove_prefix(2)) {
        const auto byte = parse_unsigned(hex.substr(0, 2), 16);
        if (!byte)
            return std::nullopt;
        bytes += static_cast<char>(*byte);
    }
    return hex.empty() && !bytes.empty() ? std::optional(bytes) : std::nullopt;
}

template <class Entry>
std::optional<std::vector<Entry>> parse_list(Bytes preference, Bytes text,
                                             std::optional<Entry> (*parse)(Bytes), Bytes expected,
                                             std::vector<std::string>& problems) {
    if (trim(text).empty())
        return std::nullopt;
    std::vector<Entry> entries;
    const std::vector<Bytes> items = split(text, ",");
    for (const Bytes item : items.empty() ? std::vector{text} : items) {
        if (std::optional<Entry> entry = parse(item))
            entries.push_back(std::move(*entry));
        else
            problems.push_back(concat("sipgeo.", preference, ": ", quote(item), " is not ", expected,
                                      "; the entry is ignored."));
    }
    return entries;
}

} // namespace

Settings::Settings(const Preferences& preferences) {
    networks_ = parse_list("trusted_networks", preferences.trusted_networks, Network::parse,
                           "an IP address or network", problems_);
    hosts_ = parse_list("trusted_hosts", preferences.trusted_hosts, parse_host_pattern,
                        "a host name or *.domain", problems_);
    if (auto numbers = parse_list("emergency_numbers", preferences.emergency_numbers, parse_number,
                                  "a number", problems_))
        numbers_ = std::move(*numbers);

    size_t place = 0;
    for (const Bytes entry : split(preferences.realm_keys, ",")) {
        ++place;
        const Bytes name = trim(until(entry, "="));
        const std::optional<std::string> key = parse_hex(trim(past(entry, '=')));
        if (key && mime::is_token(name)) {
            keys_[lower(name)] = *key;
            continue;
        }
        // What stands in the name's place may be a key, in hex or in base64.
        const bool is_name =
            !past(entry, '=').empty() && !entry.ends_with('=') && mime::is_token(name) && !parse_hex(name);
        problems_.push_back(concat("sipgeo.realm_keys: entry ", place,
                                   is_name ? concat(" (", quote(name), ")") : "",
                                   " is not operator=HEX; the entry is ignored."));
    }
}

Side Settings::side_of(const std::optional<Address>& address) const {
    if (!networks_ || !address)
        return Side::Unknown;
    const bool inside =
        std::ranges::any_of(*networks_, [&](const Network& network) { return network.contains(*address); });
    return inside ? Side::Inside : Side::Outside;
}

bool Settings::admits_host(Bytes name) const {
    const std::string host = canonical_host(name);
    const auto matches = [&](const std::string& pattern) {
        return pattern.starts_with('.') ? host.ends_with(pattern) : host == pattern;
    };
    return !hosts_ || std::ranges::any_of(*hosts_, matches);
}

bool Settings::is_emergency_number(Bytes number) const {
    return std::ranges::find(numbers_, number) != numbers_.end();
}

const std::string* Settings::realm_key(Bytes operator_id) const {
    const auto found = keys_.find(lower(operator_id));
    return found == keys_.end() ? nullptr : &found->second;
}

} // namespace sipgeo
