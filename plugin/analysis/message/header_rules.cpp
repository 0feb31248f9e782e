// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/header_rules.h"

#include "base/text.h"
#include "sip/location_error.h"

namespace sipgeo {
namespace {

constexpr Bytes kSipProfile = "geolocation-sip";
constexpr Bytes kHttpProfile = "geolocation-http";

struct OptionTags {
    bool sip = false;
    bool http = false;
    bool draft = false;
};

OptionTags read_option_tags(const mime::Headers& headers, Findings& findings) {
    OptionTags tags;
    for (const mime::HeaderName& name : {header::kSupported, header::kRequire}) {
        for (const mime::Header* header : headers.all(name)) {
            for (const Bytes tag : split(header->cut ? Bytes() : header->value, ",")) {
                tags.sip |= iequals(tag, kSipProfile);
                tags.http |= iequals(tag, kHttpProfile);
                tags.draft |= iequals(tag, "geolocation");
                if (iequals(tag, "geolocation"))
                    findings.add_once(
                        Rule::LegacySyntax, tag,
                        "Draft option tag geolocation; the RFC has geolocation-sip and geolocation-http");
            }
        }
    }
    return tags;
}

/// The option tag that covers a scheme; empty if there is none.
Bytes profile_of(Bytes scheme) {
    if (is_any_of(scheme, {"sip", "sips", "pres"}))
        return kSipProfile;
    return is_any_of(scheme, {"http", "https"}) ? kHttpProfile : Bytes();
}

void check_scheme(Value& value, bool cleartext_reported) {
    sip::LocationValue& sent = value.sent;
    const Text& scheme = sent.scheme;
    if (scheme.value == "geo")
        sent.findings.add(Rule::GeoUriGeo, sent.uri);
    else if (!value.by_value && !scheme.bytes.empty() && profile_of(scheme.value).empty())
        sent.findings.add(
            Rule::GeoUriScheme, scheme.bytes,
            concat("The scheme ", quote(scheme.bytes), " is none of cid, sip, sips, pres, http and https"));
    else if (!value.by_value && !cleartext_reported && is_any_of(scheme.value, {"http", "sip"}))
        sent.findings.add(Rule::GeoCleartext, scheme.bytes,
                          concat("A reference by ", scheme.value, " is fetched without TLS"));
}

void check_profile(Value& value, const OptionTags& tags) {
    sip::LocationValue& sent = value.sent;
    const Bytes profile = value.by_value ? Bytes() : profile_of(sent.scheme.value);
    if (profile.empty() || (profile == kSipProfile ? tags.sip : tags.http))
        return;
    if (tags.sip || tags.http)
        sent.findings.add(
            Rule::GeoTagMismatch, sent.uri,
            concat("Supported lacks ", profile, ", which a reference by ", sent.scheme.value, " needs"));
    // The duty is the user agent's, and loc-src says that somebody else added the value.
    else if (!tags.draft && !sent.loc_src)
        sent.findings.add(Rule::GeoNoSupported, sent.uri,
                          concat("The request has a reference, and no ", profile, " in Supported"));
}

void check_placement(const sip::Message& message, Findings& findings) {
    const bool is_424 = message.status.value == sip::kBadLocationInformation;
    const bool method_unlisted = !message.method.empty() && !message.method_carries_location();
    if (const mime::Header* header = message.headers.first(header::kGeolocation)) {
        if (!message.is_request() && !is_424)
            findings.add(Rule::GeoInResponse, header->line);
        else if (method_unlisted)
            findings.add(Rule::GeoMethod, header->line,
                         concat("Geolocation is not defined for ", quote(message.method)));
    }

    const mime::Header* error = message.headers.first(header::kGeolocationError);
    if (error == nullptr && is_424 && !message.headers_cut())
        findings.add(Rule::Status424NoError, message.status.bytes);
    if (error != nullptr && (message.is_request() || message.status.value == 100 || method_unlisted))
        findings.add(Rule::ErrMisplaced, error->line,
                     concat("Geolocation-Error is not defined in ",
                            message.is_request() ? "a request"
                            : method_unlisted    ? "a response to " + quote(message.method)
                                                 : "100 Trying"));
}

} // namespace

void check_headers(const sip::Message& message, bool cleartext, std::span<Value> values, const Bodies& bodies,
                   Findings& findings) {
    check_placement(message, findings);
    const OptionTags tags = read_option_tags(message.headers, findings);
    for (Value& value : values) {
        check_scheme(value, cleartext);
        if (message.is_request() && !message.headers_cut())
            check_profile(value, tags);
    }

    const auto is_reference = [](const Value& value) { return !value.by_value || value.shape; };
    if (cleartext && (!bodies.locations.empty() || std::ranges::any_of(values, is_reference)))
        findings.add(Rule::GeoCleartext,
                     values.empty() ? bodies.locations.front().bytes : values.front().sent.bytes,
                     "Location is sent without TLS");
}

} // namespace sipgeo
