// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/part_reader.h"

#include "base/text.h"

namespace sipgeo {
namespace {

bool mentions_location(Bytes text) {
    return contains(text, "location-info") || contains(text, "geopriv");
}

bool holds_other_parts(const mime::Part& part) {
    return part.type.starts_with("multipart/") || part.type.starts_with("message/") ||
           contains(part.type, "pkcs7");
}

/// The part's content with its encodings undone; or nothing, and a finding.
std::optional<mime::Content> content_of(const mime::Part& part, Buffers& buffers, Findings& findings) {
    const std::optional<mime::Content> content = mime::decode(part, buffers, findings);
    if (!content || content->bytes.size() <= limits::kBodyBytes)
        return content;
    findings.add(Rule::LimitExceeded, part.content, "The location body is larger than 1 MiB; it is not read");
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

Body* PartReader::location_at(size_t index, bool named) {
    std::optional<Body*>& known = read_[index];
    if (known)
        return *known;
    known = nullptr;
    const mime::Part& part = mime_.parts[index];
    if (std::optional<Body> body = read(part, named)) {
        body->index = bodies_.locations.size();
        if (body->document ? body->document->format->locates_party : is_labelled_as_location(part))
            known = &bodies_.locations.emplace_back(std::move(*body));
        else
            bodies_.others.push_back(std::move(*body));
    }
    return *known;
}

std::optional<Body> PartReader::read(const mime::Part& part, bool named) {
    const formats::Format* label = formats::format_labelled(part.type);
    const bool labelled = label != nullptr;
    if (holds_other_parts(part) || (!labelled && !named && !mentions_location(part.content)))
        return std::nullopt;
    Body body;
    body.bytes = part.content;
    body.content_id = part.headers.value(header::kContentId);
    const std::optional<mime::Content> content = content_of(part, buffers_, body.findings);
    if (!content) {
        body.cut = part.cut;
        return labelled ? std::optional(std::move(body)) : std::nullopt;
    }

    // Most presence has no location, and is not worth parsing. UTF-16 hides the words behind NULs.
    const bool expected = labelled && (named || part.type != formats::kPidfType);
    if (!expected && !mentions_location(content->bytes) && !contains(content->bytes, '\0'))
        return std::nullopt;
    const formats::Document& document = body.document.emplace(
        formats::read_document({content->bytes, label, part.charset, content->cut, mime_.repaired, captured_},
                               allowance_, buffers_));
    body.cut = content->cut && document.presence().unread;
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
