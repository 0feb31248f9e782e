// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/part_reader.h"

#include "base/text.h"

namespace sipgeo {
namespace {

bool mentions_location(Bytes text) {
    return contains(text, "location-info") || contains(text, "geopriv");
}

Body unread_body(const mime::Part& part) {
    Body body;
    body.bytes = part.content;
    body.content_id = part.headers.value(header::kContentId);
    body.cut = part.cut;
    return body;
}

/// The part's content with its encodings undone; or nothing, and a finding.
std::optional<mime::Content> content_of(const mime::Part& part, Buffers& buffers, Findings& findings) {
    const std::optional<mime::Content> content = mime::decode(part, buffers, findings);
    if (!content || content->bytes.size() <= limits::kBodyBytes)
        return content;
    findings.add(Rule::LimitExceeded, part.content, "The body is larger than 1 MiB; it is not read");
    return std::nullopt;
}

/// Whether a document has a location, or had one before it was damaged.
bool holds_location(const formats::Document& document, bool labelled) {
    const pidf::Presence& presence = document.presence();
    const bool damaged = presence.unread || document.findings.worst() > Severity::Note;
    return !presence.containers.empty() || (labelled && damaged && contains(document.bytes, "location-info"));
}

} // namespace

bool is_labelled_as_location(const mime::Part& part) {
    const formats::Format* label = formats::format_labelled(part.type);
    return label != nullptr && label->locates_party;
}

bool holds_other_parts(const mime::Part& part) {
    return part.type.starts_with("multipart/") || part.type.starts_with("message/") ||
           contains(part.type, "pkcs7");
}

Body* PartReader::location_at(size_t index, bool named) {
    Known& known = read_[index];
    if (std::exchange(known.tried, true))
        return known.location;
    const mime::Part& part = mime_.parts[index];
    if (std::optional<Body> body = read(part, named)) {
        body->index = bodies_.locations.size();
        if (body->document ? body->document->format->locates_party : is_labelled_as_location(part))
            known.location = &bodies_.locations.emplace_back(std::move(*body));
        else
            known.other = &bodies_.others.emplace_back(std::move(*body));
    }
    return known.location;
}

const Body* PartReader::other_at(size_t index, const formats::Format* expected) {
    Known& known = read_[index];
    const mime::Part& part = mime_.parts[index];
    if (known.location != nullptr || known.other != nullptr || holds_other_parts(part))
        return known.other;
    known.tried = true;
    Body& body = bodies_.others.emplace_back(unread_body(part));
    if (const std::optional<mime::Content> content = content_of(part, buffers_, body.findings))
        parse(part, *content, expected, body);
    return known.other = &body;
}

void PartReader::parse(const mime::Part& part, const mime::Content& content, const formats::Format* expected,
                       Body& body) {
    // A transfer encoding keeps the bytes as they were sent.
    const bool pasted = packet_.pasted && encloses(part.content, content.bytes);
    const formats::Document& document = body.document.emplace(
        formats::read_document({content.bytes, formats::format_labelled(part.type), part.charset, content.cut,
                                mime_.repaired, packet_.known_time(), expected, pasted},
                               allowance_, buffers_));
    body.cut = content.cut && (!document.format->locates_party || document.presence().unread);
}

std::optional<Body> PartReader::read(const mime::Part& part, bool named) {
    const bool labelled = formats::format_labelled(part.type) != nullptr;
    if (holds_other_parts(part) || (!labelled && !named && !mentions_location(part.content)))
        return std::nullopt;
    Body body = unread_body(part);
    const std::optional<mime::Content> content = content_of(part, buffers_, body.findings);
    if (!content)
        return labelled ? std::optional(std::move(body)) : std::nullopt;

    // Most presence has no location, and is not worth parsing. UTF-16 hides the words behind NULs.
    const bool expected = labelled && (named || part.type != formats::kPidfType);
    if (!expected && !mentions_location(content->bytes) && !contains(content->bytes, '\0'))
        return std::nullopt;
    parse(part, *content, nullptr, body);
    const formats::Document& document = *body.document;
    if (!document.format->locates_party)
        return body;
    const bool is_held = document.format->media_type == formats::kHeldType;
    if (!expected && !(named && is_held) &&
        !(holds_location(document, labelled) && (labelled || named || document.recognised)))
        return std::nullopt;
    if (!is_labelled_as_location(part))
        body.findings.add(Rule::LoContentType, part.headers.value(header::kContentType),
                          concat(is_held ? "A HELD answer" : "A PIDF-LO body", " is labelled ",
                                 quote(part.type), ", and not ", document.format->media_type));
    return body;
}

} // namespace sipgeo
