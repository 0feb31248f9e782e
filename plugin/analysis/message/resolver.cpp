// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/resolver.h"

#include "analysis/message/data_reader.h"
#include "analysis/message/part_reader.h"
#include "base/text.h"
#include "location/geo_uri.h"
#include "mime/content_ids.h"

namespace sipgeo {
namespace {

class Resolver {
public:
    Resolver(const sip::Message& message, const mime::Body& mime, const Packet& packet, Buffers& buffers,
             Findings& findings, Resolved& result, bool values_dropped)
        : message_(message), mime_(mime), findings_(findings), values_(result.values), bodies_(result.bodies),
          data_(result.data), ids_(mime, formats::kPidfType, findings),
          parts_(mime, packet, buffers, bodies_), named_(mime.parts.size()), values_dropped_(values_dropped) {
    }

    void run() {
        bodies_.smime = mime_.smime;
        bodies_.incomplete = mime_.incomplete || message_.headers_cut();
        std::vector<std::optional<mime::ContentIds::Match>> matches;
        for (const Value& value : values_)
            if (const auto match = matches.emplace_back(ids_.find(value.sent.uri)); match && match->exact)
                for (size_t index = match->part; index < mime_.parts[match->part].end; ++index)
                    named_[index] = true;
        for (size_t i = 0; i < matches.size(); ++i)
            resolve_value(values_[i], matches[i]);
        for (size_t index = 0; index < mime_.parts.size(); ++index) {
            const mime::Part& part = mime_.parts[index];
            bodies_.encrypted |= part.encrypted;
            if (part.encrypted)
                findings_.add_once(Rule::BodyEncrypted, part.content);
            if (Body* body = parts_.location_at(index, false);
                body != nullptr && !body->owner && !named_[index])
                check_unreferenced(part, *body);
            bodies_.incomplete |= part.cut && is_labelled_as_location(part);
        }
        for (Body& body : bodies_.locations)
            if (body.document)
                check_rule_sets(*body.document);
        add_provided_blocks(bodies_, data_, findings_);
        resolve_blocks({message_, mime_, ids_, parts_, bodies_.incomplete}, data_, findings_);
    }

private:
    [[nodiscard]] Visibility visibility() const {
        if (!bodies_.incomplete)
            return Visibility::Visible;
        return message_.extent == sip::Extent::Whole ? Visibility::Hidden : Visibility::Truncated;
    }

    void resolve_value(Value& value, const std::optional<mime::ContentIds::Match>& match) {
        sip::LocationValue& sent = value.sent;
        const bool is_cid = sent.scheme.value == "cid";
        value.by_value = is_cid || sent.scheme.value == "geo";
        if (sent.scheme.value == "geo") {
            value.shape = sent.uri_whole ? location::read_geo_uri(sent.uri, sent.findings) : std::nullopt;
            return;
        }
        if (is_cid && (match ? match->exact : visibility() == Visibility::Visible) &&
            !mime::is_valid_cid(sent.uri) && !sent.findings.has(Rule::GeoSyntax))
            sent.findings.add(Rule::CidSyntax, sent.uri,
                              concat(quote(sent.uri), " is not a URL-encoded local@domain"));

        // A part that has its cid needs no other name, so a URI that resembles it is a real reference.
        if (match && (is_cid || !named_[match->part]))
            attach(value, *match);
        else if (is_cid && (value.visibility = visibility()) == Visibility::Visible)
            sent.findings.add(Rule::CidDangling, sent.uri,
                              concat(quote(sent.uri), mime_.parts.empty()
                                                          ? " names a body, and the message has none"
                                                          : " matches no Content-ID"));
    }

    void attach(Value& value, const mime::ContentIds::Match& match) {
        const mime::Part& part = mime_.parts[match.part];
        // A multipart's Content-ID names all that is in it.
        Body* body = nullptr;
        for (size_t index = match.part; index < part.end && body == nullptr; ++index)
            body = parts_.location_at(index, index == match.part);
        if (body == nullptr && !value.by_value)
            return;
        value.body = body;
        value.by_value = true;
        Findings& findings = value.sent.findings;
        const Bytes id = part.headers.value(header::kContentId);
        if (!match.exact && message_.extent == sip::Extent::BodyCut && mime_.incomplete)
            value.visibility = Visibility::Truncated;
        else if (!match.exact)
            findings.add(Rule::CidInexact, value.sent.uri,
                         concat(quote(value.sent.uri), " only resembles the Content-ID ", quote(id)));

        if (body != nullptr)
            body->owner = body->owner.value_or(value.index);
        else if ((value.visibility = part.cut ? Visibility::Truncated : visibility()) == Visibility::Visible)
            findings.add(Rule::CidNotLocation, value.sent.uri,
                         concat(quote(value.sent.uri), " names a body of type ", quote(part.type),
                                " that holds no location"));
    }

    void check_unreferenced(const mime::Part& part, Body& body) {
        const bool has_dangling = std::ranges::any_of(
            values_, [](const Value& value) { return value.sent.findings.has(Rule::CidDangling); });
        // In presence, the body is the message's whole purpose.
        const bool is_presence = is_any_of(message_.method, {"NOTIFY", "PUBLISH"});
        const Bytes id = part.headers.value(header::kContentId);
        const bool may_be_named = values_dropped_ || std::ranges::any_of(values_, [](const Value& value) {
                                      return value.visibility != Visibility::Visible;
                                  });
        if ((is_presence && !has_dangling) || may_be_named || body.cut)
            return;
        if (id.empty())
            body.findings.add(Rule::LoUnlabelled, body.bytes);
        if (!id.empty() || !has_dangling)
            body.findings.add(Rule::LoUnreferenced, id.empty() ? body.bytes : id);
    }

    void check_rule_sets(formats::Document& document) {
        for (const pidf::Container& container : document.presence().containers) {
            for (const pidf::Geopriv& geopriv : container.geoprivs) {
                const std::optional<Text>& uri = geopriv.rules.external_ruleset;
                if (uri && istarts_with(uri->value, "cid:") && !ids_.find(uri->value) && !mime_.incomplete)
                    document.findings.add(Rule::RulesetDangling, uri->bytes,
                                          concat("external-ruleset ", quote(uri->value), " matches no body"));
            }
        }
    }

    const sip::Message& message_;
    const mime::Body& mime_;
    Findings& findings_;
    std::vector<Value>& values_;
    Bodies& bodies_;
    std::vector<DataBlock>& data_;
    mime::ContentIds ids_;
    PartReader parts_;
    /// For each part, whether a cid names it, or a multipart around it, exactly.
    std::vector<bool> named_;
    /// There were more values than the limit allows.
    bool values_dropped_;
};

} // namespace

bool may_hold_parts(const sip::Message& message) {
    return message.extent != sip::Extent::Whole ||
           (!message.body.empty() &&
            !iequals(message.headers.value(header::kContentType), "application/sdp"));
}

Resolved resolve(const sip::Message& message, std::vector<sip::LocationValue> sent, bool values_dropped,
                 const Packet& packet, Buffers& buffers, Findings& findings) {
    Resolved result;
    for (sip::LocationValue& one : sent) {
        Value& value = result.values.emplace_back();
        value.sent = std::move(one);
        value.index = result.values.size() - 1;
    }
    result.data = blocks_in_call_info(message, findings);
    const bool cut = message.extent != sip::Extent::Whole;
    if (may_hold_parts(message) || !result.values.empty() || !result.data.empty())
        Resolver(message, mime::read_body(message.headers, message.body, cut, buffers, findings), packet,
                 buffers, findings, result, values_dropped)
            .run();
    return result;
}

} // namespace sipgeo
