// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/realm.h"

#include "base/glib_ptr.h"
#include "base/json.h"
#include "base/text.h"
#include "base/time.h"
#include "mime/transfer_encodings.h"

#include <array>

namespace sipgeo {
namespace {

constexpr std::array<std::pair<Bytes, GChecksumType>, 3> kAlgorithms{
    {{"HS256", G_CHECKSUM_SHA256}, {"HS384", G_CHECKSUM_SHA384}, {"HS512", G_CHECKSUM_SHA512}}};

const guchar* as_unsigned(Bytes bytes) {
    return reinterpret_cast<const guchar*>(bytes.data());
}

std::string base64url(Bytes bytes) {
    std::string text = Owned<char>(g_base64_encode(as_unsigned(bytes), bytes.size())).get();
    std::ranges::replace(text, '+', '-');
    std::ranges::replace(text, '/', '_');
    std::erase(text, '=');
    return text;
}

std::string hmac(GChecksumType type, Bytes key, Bytes text) {
    const Owned<GHmac, g_hmac_unref> state(g_hmac_new(type, as_unsigned(key), key.size()));
    g_hmac_update(state.get(), as_unsigned(text), static_cast<gssize>(text.size()));
    std::array<guint8, 64> mac{};
    gsize size = mac.size();
    g_hmac_get_digest(state.get(), mac.data(), &size);
    return {mac.begin(), mac.begin() + size};
}

/// The claims in the order of §5.4, which the RFC's example follows though §5.5 also cites a sorted one.
std::string payload(const sip::Message& message, Time date, const sip::Via& via, Bytes operator_id) {
    const auto seconds = std::chrono::floor<std::chrono::seconds>(date).time_since_epoch().count();
    return concat(R"({"sip_from_tag":)", json_string(message.from_tag), R"(,"sip_date":)", seconds,
                  R"(,"sip_callid":)", json_string(message.call_id), R"(,"sip_cseq_num":")", message.cseq,
                  R"(","sip_via_branch":)", json_string(via.branch), R"(,"sip_via_opid":)",
                  json_string(operator_id), "}");
}

Realm read_realm(const sip::Message& message, const sip::Via& via, const Settings& settings,
                 Findings& findings) {
    Realm realm{via.received_realm, trim(until(via.received_realm, ":")), std::nullopt, Signature::Unchecked};
    const auto unchecked = [&](Rule rule, Bytes problem) {
        findings.add(rule, realm.bytes, concat("received-realm of ", quote(realm.operator_id), " ", problem));
        return realm;
    };

    const Bytes jws = trim(past(via.received_realm, ':'));
    const Bytes header = until(jws, ".");
    if (!contains(jws, '.') && !jws.empty())
        return unchecked(Rule::LegacySyntax,
                         R"(is a draft's host:hmac; the RFC form is "operator:header..signature")");
    if (!after(jws, header).starts_with(".."))
        return unchecked(Rule::RealmSyntax, "has no header..signature");
    const std::string json = mime::decode_base64(header).data;
    const std::optional<Bytes> algorithm = json_member(json, "alg");
    if (!algorithm)
        return unchecked(Rule::RealmSyntax, "has a JWS header without a readable alg");
    realm.algorithm = Text{std::string(*algorithm), header};
    if (json_member(json, "typ") != "JWT")
        unchecked(Rule::RealmSyntax, "has a JWS header without typ JWT");

    // A response repeats the Via, but not the Date that was signed.
    if (!message.is_request() || message.headers_cut())
        return realm;
    const std::optional<Time> date = parse_sip_date(message.headers.value(header::kDate));
    if (!date)
        return unchecked(Rule::RealmSyntax, "cannot be checked without a readable Date header");
    const auto known = std::ranges::find(kAlgorithms, *algorithm, &std::pair<Bytes, GChecksumType>::first);
    const std::string* key = settings.realm_key(realm.operator_id);
    if (known == kAlgorithms.end() || key == nullptr)
        return realm;

    const std::string signed_text =
        concat(header, ".", base64url(payload(message, *date, via, realm.operator_id)));
    const bool verified =
        mime::decode_base64(jws.substr(header.size() + 2)).data == hmac(known->second, *key, signed_text);
    realm.signature = verified ? Signature::Verified : Signature::Mismatch;
    return verified ? realm
                    : unchecked(Rule::RealmMismatch, "has a signature that is wrong for the configured key");
}

} // namespace

std::vector<Realm> read_realms(const sip::Message& message, const Settings& settings, Findings& findings) {
    // Max-Forwards allows no longer a path, and each signature covers the whole Call-ID again.
    constexpr size_t kMostRealms = 70;
    std::vector<Realm> realms;
    for (const sip::Via& via : message.vias) {
        if (via.received_realm.empty())
            continue;
        if (realms.size() == kMostRealms) {
            findings.add(
                Rule::LimitExceeded, via.bytes,
                concat("More than ", kMostRealms, " received-realm parameters; the rest are not read"));
            break;
        }
        realms.push_back(read_realm(message, via, settings, findings));
    }
    return realms;
}

} // namespace sipgeo
