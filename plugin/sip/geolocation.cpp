// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/geolocation.h"

#include "base/limits.h"
#include "base/text.h"
#include "base/uri.h"

#include <array>

namespace sipgeo::sip {
namespace {

struct DraftParam {
    Bytes name;
    Bytes advice;
};

constexpr Bytes kNoSuccessor = "the RFC has nothing in its place";
constexpr auto kDraftParams = std::to_array<DraftParam>({
    {"inserted-by", "the RFC form is loc-src"},
    {"routing-allowed", "it has no effect; the RFC form is a Geolocation-Routing header"},
    {"used-for-routing", kNoSuccessor},
    {"message-routed-on-this-uri", kNoSuccessor},
    {"recipient", "the RFC form is a Geolocation-Routing header"},
});

/// Raises legacy_syntax if a draft defined `param`, and says whether one did.
bool report_draft(const mime::Param& param, Findings& findings) {
    const auto draft = std::ranges::find_if(
        kDraftParams, [&](const DraftParam& row) { return iequals(row.name, param.name); });
    if (draft != kDraftParams.end())
        findings.add(Rule::LegacySyntax, param.bytes,
                     concat("Draft parameter ", quote(param.bytes), ": ", draft->advice));
    return draft != kDraftParams.end();
}

void add_param(const mime::Param& param, LocationValue& value) {
    if (param.bytes.empty()) {
        value.findings.add_once(Rule::GeoSyntax, value.bytes, "A semicolon has no parameter after it");
    } else if (iequals(param.name, "loc-src")) {
        value.loc_src_repeated = value.loc_src.has_value();
        if (value.loc_src_repeated)
            value.other_params.push_back(param);
        else
            value.loc_src = param;
    } else if (iequals(param.name, "inserted-by") && !value.inserted_by) {
        report_draft(param, value.findings);
        value.inserted_by = param;
    } else {
        value.other_params.push_back(param);
        if (report_draft(param, value.findings))
            return;
        if (param.well_formed())
            value.findings.add(Rule::GeoParamUnknown, param.bytes,
                               concat("Receivers ignore the parameter ", quote(param.bytes)));
        else
            value.findings.add(Rule::GeoSyntax, param.bytes,
                               concat(quote(param.bytes), " is not a valid parameter"));
    }
}

void move_loc_src_out_of_uri(LocationValue& value) {
    if (!contains(value.uri, ';'))
        return;
    const std::vector<Bytes> parts = mime::split_list(value.uri, ';');
    const auto found = std::find_if(parts.begin() + 1, parts.end(),
                                    [](Bytes part) { return istarts_with(part, "loc-src="); });
    if (found == parts.end())
        return;
    value.findings.add(Rule::GeoSyntax, *found, concat(quote(*found), " belongs after the closing bracket"));
    add_param(mime::Param(*found), value);
    if (found + 1 == parts.end())
        value.uri = through(value.uri, *(found - 1));
}

void read_uri(Bytes head, LocationValue& value) {
    const size_t open = head.find('<');
    const size_t close = head.find('>', open == Bytes::npos ? 0 : open);
    const Bytes inside = head.substr(0, close).substr(open == Bytes::npos ? 0 : open + 1);
    value.uri = mime::strip_quotes(trim(inside));
    value.uri_whole = open == Bytes::npos || close != Bytes::npos;
    const Bytes scheme = scheme_of(value.uri);
    value.scheme = {scheme.empty() ? "none" : lower(scheme), scheme};

    const auto is_uri_char = [](char c) { return c > ' ' && c <= '~' && c != '"' && c != '<'; };
    if (open == Bytes::npos || close == Bytes::npos)
        value.findings.add(Rule::GeoSyntax, head, concat(quote(head), " is not in angle brackets"));
    else if (open != 0 || close != head.size() - 1)
        value.findings.add(Rule::GeoSyntax, head,
                           concat(quote(head), " has text outside its angle brackets"));
    else if (scheme.empty() || inside.size() == scheme.size() + 1 || !made_of(inside, is_uri_char))
        value.findings.add(Rule::GeoSyntax, head, concat(quote(head), " holds no valid URI"));
    move_loc_src_out_of_uri(value);
}

LocationValue read_value(Bytes bytes) {
    LocationValue value;
    value.bytes = bytes;
    const mime::Parameterised item(bytes);
    // The parameters of a bare geo: URI, such as its coordinate system, change what it means.
    const auto own_param = [](const mime::Param& param) { return is_any_of(param.name, {"crs", "u"}); };
    const auto last_own = std::find_if(item.params.rbegin(), item.params.rend(), own_param);
    const bool has_own = istarts_with(item.head, "geo:") && last_own != item.params.rend();
    const Bytes head = has_own ? through(item.head, last_own->bytes) : item.head;
    read_uri(head, value);
    for (auto param = has_own ? last_own.base() : item.params.begin(); param != item.params.end(); ++param)
        add_param(*param, value);
    return value;
}

/// Parts values that lack the comma between them, or the first would get the second one's loc-src.
void add_values(Bytes item, std::vector<Bytes>& items, Findings& findings) {
    Bytes current = item;
    const std::vector<Bytes> pieces =
        contains(past(item, '<'), '<') ? mime::split_list(item, '<') : std::vector<Bytes>();
    for (size_t i = 2; i < pieces.size(); ++i) {
        const Bytes ahead = trim(before(current, pieces[i]));
        const Bytes value = trim(ahead.substr(0, ahead.size() - 1));
        if (value.ends_with('='))
            continue;
        findings.add_once(Rule::GeoSyntax, item, "A comma is missing between two values");
        items.push_back(value.substr(0, value.find_last_not_of("; \t") + 1));
        current = current.substr(before(current, ahead).size() + ahead.size() - 1);
    }
    items.push_back(current);
}

bool is_open_geo_uri(Bytes item) {
    return istarts_with(item, "geo:") || (istarts_with(item, "<geo:") && !item.ends_with('>'));
}

/// The items of one line. A geo: URI outside brackets keeps its commas.
std::vector<Bytes> list_items(const mime::Header& header, Findings& findings) {
    std::vector<Bytes> items;
    for (const Bytes item : mime::split_list(header.value, ',')) {
        const bool is_coordinate = !item.empty() && (is_digit(item.front()) || contains("+-.", item.front()));
        if (is_coordinate && !items.empty() && is_open_geo_uri(items.back()))
            items.back() = through(items.back(), item);
        else
            add_values(item, items, findings);
    }
    // The cut may have shortened the last value, or left a bracket or a quote open around a comma.
    if (header.cut) {
        items.pop_back();
        const auto unfinished = [](Bytes item) {
            return !item.starts_with('<') || !contains(item, '>') || std::ranges::count(item, '"') % 2 != 0;
        };
        items.erase(std::ranges::find_if(items, unfinished), items.end());
    }
    return items;
}

} // namespace

Geolocation read_geolocation(const mime::Headers& headers, Findings& findings) {
    Geolocation result;
    for (const mime::Header* header : headers.all(header::kGeolocation)) {
        for (const Bytes item : list_items(*header, findings)) {
            const mime::Param param(item.starts_with(';') ? trim(item.substr(1)) : item);
            result.has_empty_line |= header->value.empty();
            if (header->value.empty())
                findings.add(Rule::GeoEmpty, header->line);
            else if (item.empty())
                findings.add_once(Rule::GeoSyntax, header->line, "The list of values has a comma too many");
            else if (report_draft(param, findings))
                result.header_params.push_back(param);
            else if (++result.count <= limits::kLocationValues)
                result.values.push_back(read_value(item));
            else
                findings.add_once(
                    Rule::LimitExceeded, item,
                    concat("More than ", limits::kLocationValues, " locationValues; the rest are not read"));
        }
    }
    return result;
}

} // namespace sipgeo::sip
