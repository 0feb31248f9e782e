// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/bodies.h"

#include "base/limits.h"
#include "base/text.h"
#include "pidf/document.h"
#include "pidf/geo_uri.h"
#include "sip/cid.h"

namespace sipgeo {
namespace {

using sip::HeaderId;

bool has_location_type(const sip::Part& part) {
    return part.type == sip::kPidfType || part.type == sip::kHeldType;
}

bool mentions_location(Bytes text) {
    return contains(text, "location-info") || contains(text, "geopriv");
}

/// Reads the parts of one message, each at most once.
class PartReader {
public:
    PartReader(Analysis& analysis, const sip::MimeBody& mime)
        : analysis_(analysis), mime_(mime), read_(mime.parts.size()) {}

    /// The location body in part `index`, or null. A part that is `named` by a cid or labelled as HELD is
    /// shown even if it holds none: it was meant to.
    Body* body_at(size_t index, bool named) {
        std::optional<Body*>& known = read_[index];
        if (!known) {
            std::optional<Body> body = read(mime_.parts[index], named);
            known = body ? &analysis_.bodies.emplace_back(std::move(*body)) : nullptr;
        }
        return *known;
    }

private:
    std::optional<Body> read(const sip::Part& part, bool named) {
        const bool labelled = has_location_type(part);
        const bool is_leaf = !part.type.starts_with("multipart/") && !contains(part.type, "pkcs7");
        if (!is_leaf || (!labelled && !named && !mentions_location(part.content)) ||
            part.type.starts_with("message/"))
            return std::nullopt;

        Body body;
        body.bytes = part.content;
        const std::optional<sip::Content> content = sip::decode(part, analysis_.buffers, body.findings);
        if (content && content->bytes.size() > limits::kBodyBytes)
            body.findings.add(Rule::LimitExceeded, part.content,
                              "The location body is larger than 1 MiB; it is not read");
        if (!content || content->bytes.size() > limits::kBodyBytes) {
            body.cut = part.cut;
            return labelled ? std::optional(std::move(body)) : std::nullopt;
        }

        // Most presence has no location, and is not worth parsing. UTF-16 hides the words behind NULs.
        const bool expected = labelled && (named || part.type == sip::kHeldType);
        if (!expected && !mentions_location(content->bytes) && !contains(content->bytes, '\0'))
            return std::nullopt;
        const pidf::Source source{content->bytes, part.charset, content->cut,
                                  analysis_.findings.has(Rule::MimeMalformed), analysis_.packet.time};
        const pidf::Document& document =
            body.document.emplace(pidf::read_document(source, geoprivs_left_, analysis_.buffers));
        body.cut = content->cut && document.unread;

        const bool damaged = document.unread || document.findings.worst() > Severity::Note;
        const bool holds_location = !document.containers.empty() ||
                                    (labelled && damaged && contains(document.bytes, "location-info"));
        if (!expected && !(holds_location && (labelled || named || document.recognised)))
            return std::nullopt;
        if (!labelled)
            body.findings.add(
                Rule::LoContentType, part.headers.value(HeaderId::ContentType),
                concat("A PIDF-LO body is labelled ", quote(part.type), ", and not ", sip::kPidfType));
        return body;
    }

    Analysis& analysis_;
    const sip::MimeBody& mime_;
    std::vector<std::optional<Body*>> read_;
    size_t geoprivs_left_ = limits::kGeoprivs;
};

class Resolver {
public:
    Resolver(Analysis& analysis, const sip::MimeBody& mime)
        : analysis_(analysis), message_(*analysis.sip), mime_(mime), ids_(mime, analysis.findings),
          parts_(analysis, mime), named_(mime.parts.size()) {}

    void run() {
        analysis_.smime = mime_.smime;
        analysis_.bodies_incomplete = mime_.incomplete || message_.extent == sip::Extent::HeadersCut;
        std::vector<std::optional<sip::ContentIds::Match>> matches;
        for (const Value& value : analysis_.values)
            if (const auto match = matches.emplace_back(ids_.find(value.sent.uri)); match && match->exact)
                for (size_t index = match->part; index < mime_.parts[match->part].end; ++index)
                    named_[index] = true;
        for (size_t i = 0; i < matches.size(); ++i)
            resolve(analysis_.values[i], matches[i]);
        for (size_t index = 0; index < mime_.parts.size(); ++index) {
            const sip::Part& part = mime_.parts[index];
            if (part.encrypted)
                analysis_.findings.add_once(Rule::BodyEncrypted, part.content);
            if (Body* body = parts_.body_at(index, false); body != nullptr && !body->owner && !named_[index])
                check_unreferenced(part, *body);
            analysis_.bodies_incomplete |= part.cut && has_location_type(part);
        }
        for (Body& body : analysis_.bodies)
            if (body.document)
                check_rule_sets(*body.document);
    }

private:
    [[nodiscard]] Doubt doubt() const {
        if (!analysis_.bodies_incomplete)
            return Doubt::None;
        return message_.extent == sip::Extent::Whole ? Doubt::Hidden : Doubt::Cut;
    }

    void resolve(Value& value, const std::optional<sip::ContentIds::Match>& match) {
        sip::LocationValue& sent = value.sent;
        const bool is_cid = sent.scheme.value == "cid";
        value.by_value = is_cid || sent.scheme.value == "geo";
        if (sent.scheme.value == "geo") {
            value.shape = sent.uri_whole ? pidf::read_geo_uri(sent.uri, sent.findings) : std::nullopt;
            return;
        }
        if (is_cid && (match ? match->exact : doubt() == Doubt::None) && !sip::is_valid_cid(sent.uri) &&
            !sent.findings.has(Rule::GeoSyntax))
            sent.findings.add(Rule::CidSyntax, sent.uri,
                              concat(quote(sent.uri), " is not a URL-encoded local@domain"));

        // A part that has its cid needs no other name, so a URI that resembles it is a real reference.
        if (match && (is_cid || !named_[match->part]))
            attach(value, *match);
        else if (is_cid && (value.doubt = doubt()) == Doubt::None)
            sent.findings.add(Rule::CidDangling, sent.uri,
                              concat(quote(sent.uri), mime_.parts.empty()
                                                          ? " names a body, and the message has none"
                                                          : " matches no Content-ID"));
    }

    void attach(Value& value, const sip::ContentIds::Match& match) {
        const sip::Part& part = mime_.parts[match.part];
        // A multipart's Content-ID names all that is in it.
        for (size_t index = match.part; index < part.end && value.body == nullptr; ++index)
            value.body = parts_.body_at(index, index == match.part);
        if (value.body == nullptr && !value.by_value)
            return;

        value.by_value = true;
        Findings& findings = value.sent.findings;
        const Bytes id = part.headers.value(HeaderId::ContentId);
        if (!match.exact && message_.extent == sip::Extent::BodyCut && mime_.incomplete)
            value.doubt = Doubt::Cut;
        else if (!match.exact)
            findings.add(Rule::CidInexact, value.sent.uri,
                         concat(quote(value.sent.uri), " only resembles the Content-ID ", quote(id)));

        if (value.body != nullptr)
            value.body->owner =
                value.body->owner.value_or(static_cast<size_t>(&value - analysis_.values.data()));
        else if ((value.doubt = part.cut ? Doubt::Cut : doubt()) == Doubt::None)
            findings.add(Rule::CidNotLocation, value.sent.uri,
                         concat(quote(value.sent.uri), " names a body of type ", quote(part.type),
                                " that holds no location"));
    }

    void check_unreferenced(const sip::Part& part, Body& body) {
        const bool has_dangling = std::ranges::any_of(
            analysis_.values, [](const Value& value) { return value.sent.findings.has(Rule::CidDangling); });
        // In presence, the body is the message's whole purpose.
        const bool is_presence = is_any_of(message_.method, {"NOTIFY", "PUBLISH"});
        const Bytes id = part.headers.value(HeaderId::ContentId);
        const bool may_be_named = analysis_.value_count > analysis_.values.size() ||
                                  std::ranges::any_of(analysis_.values, [](const Value& value) {
                                      return value.doubt != Doubt::None;
                                  });
        if ((is_presence && !has_dangling) || may_be_named || body.cut)
            return;
        if (id.empty())
            body.findings.add(Rule::LoUnlabelled, body.bytes);
        if (!id.empty() || !has_dangling)
            body.findings.add(Rule::LoUnreferenced, id.empty() ? body.bytes : id);
    }

    void check_rule_sets(pidf::Document& document) {
        for (const pidf::Container& container : document.containers) {
            for (const pidf::Geopriv& geopriv : container.geoprivs) {
                const std::optional<Text>& uri = geopriv.rules.external_ruleset;
                if (uri && istarts_with(uri->value, "cid:") && !ids_.find(uri->value) && !mime_.incomplete)
                    document.findings.add(Rule::RulesetDangling, uri->bytes,
                                          concat("external-ruleset ", quote(uri->value), " matches no body"));
            }
        }
    }

    Analysis& analysis_;
    const sip::Message& message_;
    const sip::MimeBody& mime_;
    sip::ContentIds ids_;
    PartReader parts_;
    /// For each part, whether a cid names it, or a multipart around it, exactly.
    std::vector<bool> named_;
};

} // namespace

void resolve_bodies(Analysis& analysis) {
    const sip::Message& message = *analysis.sip;
    const bool cut = message.extent != sip::Extent::Whole;
    const bool is_plain =
        message.body.empty() || iequals(message.headers.value(HeaderId::ContentType), "application/sdp");
    if (is_plain && analysis.values.empty() && !cut)
        return;
    Resolver(analysis,
             sip::read_mime(message.headers, message.body, cut, analysis.buffers, analysis.findings))
        .run();
}

void read_http_body(const sip::HttpMessage& message, Analysis& analysis) {
    const sip::MimeBody mime =
        sip::read_mime(message.headers, message.body, message.cut, analysis.buffers, analysis.findings);
    PartReader parts(analysis, mime);
    for (size_t index = 0; index < mime.parts.size(); ++index)
        parts.body_at(index, true);
    analysis.bodies_incomplete = mime.incomplete || message.cut;
}

} // namespace sipgeo
