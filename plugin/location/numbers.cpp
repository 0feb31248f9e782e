// SPDX-License-Identifier: GPL-2.0-or-later
#include "location/numbers.h"

#include "base/number.h"
#include "base/text.h"
#include "location/shape.h"
#include "xml/markup.h"

namespace sipgeo::location {
namespace {

/// 48.2, 48:12.5 or 48:12:30 with a final letter from `hemispheres`, the positive one first.
std::optional<double> parse_with_hemisphere(Bytes word, Bytes hemispheres) {
    const size_t hemisphere = hemispheres.find(to_lower(word.back()));
    word.remove_suffix(1);
    const std::vector<Bytes> parts = split(word, ":");
    if (hemisphere == Bytes::npos || parts.size() > 3 ||
        parts.size() != static_cast<size_t>(std::ranges::count(word, ':')) + 1)
        return std::nullopt;
    double degrees = 0;
    double unit = 1;
    for (const Bytes& part : parts) {
        const bool may_have_fraction = &part == &parts.back();
        const auto amount = parse_double(part);
        if (!amount ||
            !made_of(part, [=](char c) { return is_digit(c) || (c == '.' && may_have_fraction); }) ||
            (unit < 1 && *amount >= 60))
            return std::nullopt;
        degrees += *amount * unit;
        unit /= 60;
    }
    return hemisphere == 0 ? degrees : -degrees;
}

/// Whether a comma could be part of a number: 48,2 and ,5 are doubtful, but 48.2,16.4 and "48, 16" are not.
bool has_doubtful_comma(Bytes text, const std::vector<Bytes>& words) {
    const auto is_complete = [](Bytes word) { return contains(word, '.') || is_letter(word.back()); };
    if (text.starts_with(',') || text.ends_with(','))
        return true;
    for (size_t i = 1; i < words.size(); ++i) {
        const Bytes gap = after(before(text, words[i]), words[i - 1]);
        const bool touches_digit = gap.ends_with(',') && is_digit(words[i].front());
        if (std::ranges::count(gap, ',') > 1 ||
            (touches_digit && !is_complete(words[i - 1]) && !is_complete(words[i])))
            return true;
    }
    return false;
}

/// Where each of `count` words lies in the packet.
std::vector<Bytes> places_of(size_t count, Bytes content) {
    std::vector<Bytes> places = xml::raw_words(content);
    // A reference that stands for a separator puts the raw words out of step with the real ones.
    if (places.size() != count)
        places.assign(count, content);
    return places;
}

} // namespace

std::optional<std::vector<Number>> read_numbers(const xml::Element& element, Notation notation, Rule rule,
                                                Findings& findings) {
    if (element.end != xml::End::Closed)
        return std::nullopt;
    const Bytes content = trim(element.content);
    // Without markup, the words lie in the packet as they are.
    const bool verbatim = trim(element.text) == content && !contains(content, '<') && !contains(content, ']');
    const Bytes text = verbatim ? content : trim(element.text);
    const auto refuse = [&](Bytes bytes, Bytes sample, Bytes problem) {
        findings.add(rule, bytes.empty() ? element.bytes : bytes,
                     concat(element.name, " ", quote(sample), problem,
                            notation == Notation::Plain ? "; it is not read" : kNoPosition));
        return std::nullopt;
    };
    if (text.empty() || !element.children.empty())
        return refuse(content, content, " is not a number");

    const std::vector<Bytes> words = split(text, " \t\r\n,");
    const bool has_comma = contains(text, ',');
    if (has_comma && (notation == Notation::Plain || has_doubtful_comma(text, words)))
        return refuse(content, text, " has what may be a decimal comma");

    const std::vector<Bytes> raw = verbatim ? std::vector<Bytes>() : places_of(words.size(), content);
    const std::vector<Bytes>& places = verbatim ? words : raw;

    std::vector<Number> numbers = reserved<Number>(words.size());
    for (size_t i = 0; i < words.size(); ++i) {
        std::optional<double> value = parse_double(words[i]);
        if (!value && notation == Notation::Coordinates)
            value = parse_with_hemisphere(words[i], i % 2 == 0 ? "ns" : "ew");
        if (!value)
            return refuse(places[i], words[i], " is not a finite number");
        numbers.push_back({*value, places[i]});
    }
    if (has_comma && notation == Notation::Position)
        findings.add_once(rule, content, "A comma stands between coordinates; read as a blank");
    return numbers;
}

std::optional<Number> read_number(const xml::Element& element, Rule rule, Findings& findings) {
    const auto numbers = read_numbers(element, Notation::Plain, rule, findings);
    if (numbers && numbers->size() == 1)
        return numbers->front();
    if (numbers)
        findings.add(rule, trim(element.content),
                     concat(element.name, " ", quote(element.text), " is not one number"));
    return std::nullopt;
}

} // namespace sipgeo::location
