// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/bare_documents.h"

#include "base/limits.h"
#include "base/text.h"
#include "formats/sniff.h"
#include "xml/markup.h"

namespace sipgeo {
namespace {

/// From the start of `text` to the end of its root; empty if that does not close.
Bytes through_root(Bytes text, xml::StartTag root) {
    while (root.next_attribute()) {
    }
    if (root.bytes().ends_with("/>"))
        return through(text.substr(0, 0), root.bytes());
    const std::string end_tag = concat("</", root.name());
    Bytes rest = after(text, root.bytes());
    for (size_t at = 0; (at = rest.find(end_tag)) != Bytes::npos;) {
        rest = trim_start(rest.substr(at + end_tag.size()));
        if (rest.starts_with('>'))
            return through(text.substr(0, 0), rest.substr(0, 1));
    }
    return {};
}

/// Empty for a document in none of the formats. Other protocols have a presence too.
Bytes label_of(Bytes document, Bytes root) {
    const formats::Format* format = formats::sniff(std::string(document));
    const Bytes type = format != nullptr ? format->media_type : Bytes();
    if (type == formats::kHeldType || root == "locationResponse")
        return "Content-Type: application/held+xml";
    if (type == formats::kLostType)
        return "Content-Type: application/lost+xml";
    const bool is_pidf =
        contains(document, "location-info") || contains(document, "urn:ietf:params:xml:ns:pidf");
    return root == "presence" && is_pidf ? "Content-Type: application/pidf+xml" : "";
}

} // namespace

std::vector<http::Message> bare_documents(Bytes text) {
    std::vector<http::Message> found;
    for (size_t count = 0; !text.empty() && count < limits::kMimeParts; ++count) {
        const Bytes piece = text.substr(0, text.find("<?xml ", 1));
        text = after(text, piece);
        const Bytes start = formats::from_root(piece);
        if (start.empty())
            continue;
        const xml::StartTag root(start);
        const Bytes name = xml::local_name(root.name());
        const Bytes label = label_of(piece, name);
        if (label.empty())
            continue;
        http::Message& message = found.emplace_back();
        const Bytes whole = through_root(piece, root);
        // Nothing says how long it was, so an end that is missing is not held against the sender.
        message.cut = whole.empty();
        message.bytes = message.body = message.cut ? piece : whole;
        message.status = name == "locationRequest" ? 0 : 200;
        message.headers.add(label);
    }
    return found;
}

} // namespace sipgeo
