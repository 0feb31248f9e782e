// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/body.h"

#include "base/limits.h"
#include "base/text.h"
#include "mime/cms.h"
#include "mime/inflate.h"
#include "mime/multipart.h"
#include "mime/params.h"
#include "mime/transfer_encodings.h"

#include <array>

namespace sipgeo::mime {
namespace {

struct Coding {
    Bytes name;
    /// The name of the data source that holds the result.
    const char* source;
    Decoded (*undo)(Bytes);
};

Decoded inflate_body(Bytes data) {
    // A compressed multipart has boundaries and other parts around its location body.
    return inflate(data, 2 * limits::kBodyBytes);
}

constexpr auto kCodings = std::to_array<Coding>({
    {"base64", "Base64-decoded location body", decode_base64},
    {"quoted-printable", "Quoted-printable-decoded location body", decode_quoted_printable},
    {"chunked", "De-chunked location body", decode_chunked},
    {"gzip", "Inflated location body", inflate_body},
    {"x-gzip", "Inflated location body", inflate_body},
    {"deflate", "Inflated location body", inflate_body},
});

const Coding* coding_called(Bytes name) {
    const auto coding =
        std::ranges::find_if(kCodings, [name](const Coding& row) { return iequals(row.name, name); });
    return coding != kCodings.end() ? &*coding : nullptr;
}

/// In the order in which they have to be undone.
std::vector<Bytes> coding_names(const Headers& headers) {
    std::vector<Bytes> all;
    for (const HeaderName& coding :
         {header::kTransferEncoding, header::kContentTransferEncoding, header::kContentEncoding}) {
        if (!headers.has(coding))
            continue;
        const std::vector<Bytes> names = split(until(headers.value(coding), "("), ",");
        all.insert(all.end(), names.rbegin(), names.rend());
    }
    return all;
}

bool undo(Bytes name, Content& content, Buffers& buffers, Findings& findings) {
    if (is_any_of(name, {"identity", "7bit", "8bit", "binary"}))
        return true;
    const Coding* coding = coding_called(name);
    if (coding == nullptr) {
        const Bytes text = trim_start(content.bytes);
        if (content.cut && text.size() < 2)
            return false;
        const bool readable = text.starts_with('<') || text.starts_with("--");
        findings.add(readable ? Rule::MimeMalformed : Rule::BodyEncoding, name,
                     concat("Unknown encoding ", quote(name), readable ? "; the body is read as it is" : ""));
        return readable;
    }
    if (buffers.size() > limits::kDecodedBytesPerMessage) {
        findings.add_once(Rule::LimitExceeded, content.bytes,
                          "More than 16 MiB of decoded bodies; the rest are not read");
        return false;
    }

    Decoded decoded = coding->undo(content.bytes);
    if (decoded.outcome == Decoding::TooLarge) {
        findings.add(Rule::LimitExceeded, content.bytes,
                     "The body inflates to more than 1 MiB; it is not read");
        return false;
    }
    if (decoded.outcome != Decoding::Whole && !(content.cut && decoded.outcome == Decoding::EndedEarly)) {
        if (!content.cut)
            findings.add(Rule::BodyEncoding, content.bytes,
                         concat("The body is not valid ", coding->name, " data"));
        return false;
    }
    content.bytes = buffers.keep(coding->source, std::move(decoded.data));
    return true;
}

/// White space may stand around the slash, and a comment after it.
std::string normalised_type(Bytes text) {
    if (!contains(text, '/') || (is_plain(text, '!') && !contains(text, '(')))
        return lower(text);
    return lower(concat(trim(until(text, "/")), "/", until(trim_start(past(text, '/')), " \t\r\n(")));
}

class BodyReader {
public:
    BodyReader(Buffers& buffers, Findings& findings) : buffers_(buffers), findings_(findings) {}

    Body read(Part&& whole) && {
        constexpr size_t kUsualParts = 4;
        body_.parts.reserve(kUsualParts);
        add(std::move(whole), 0);
        body_.repaired = findings_.has(Rule::MimeMalformed);
        return std::move(body_);
    }

private:
    void add(Part&& part, size_t depth) {
        const Parameterised type(part.headers.value(header::kContentType));
        part.type = normalised_type(type.head);
        part.charset = type.value("charset");
        const bool pkcs7 = part.type.ends_with("pkcs7-mime");
        if (body_.smime.empty() && contains(part.type, "pkcs7-"))
            body_.smime = type.head;

        const size_t index = body_.parts.size();
        part.end = index + 1;
        const bool holds_parts = pkcs7 || part.type.starts_with("multipart/");
        body_.parts.push_back(std::move(part));
        if (!holds_parts)
            return;

        const bool opened = open(type, index, depth);
        body_.parts[index].end = body_.parts.size();
        body_.incomplete |= !opened;
    }

    bool open(const Parameterised& type, size_t index, size_t depth) {
        // Good only until the first part inside it is added.
        const Part& part = body_.parts[index];
        if (depth == limits::kMimeDepth) {
            findings_.add_once(
                Rule::LimitExceeded, part.content,
                concat("MIME depth is more than ", limits::kMimeDepth, "; deeper parts are not read"));
            return false;
        }
        const std::optional<Content> content = decode(part, buffers_, findings_);
        if (!content)
            return false;
        if (part.type.starts_with("multipart/") && part.type != "multipart/encrypted")
            return add_parts(*content, type, index, depth + 1);

        std::optional<std::string> inner = signed_content(content->bytes);
        if (inner)
            return add_entity(buffers_.keep("Signed S/MIME content", std::move(*inner)), content->cut, {},
                              depth + 1);
        body_.parts[index].encrypted = !content->cut || !iequals(type.value("smime-type"), "signed-data");
        return false;
    }

    bool add_parts(const Content& content, const Parameterised& type, size_t index, size_t depth) {
        const Param* boundary = type.find("boundary");
        if (boundary != nullptr &&
            boundary->bytes.size() != boundary->name.size() + 1 + boundary->value.size())
            findings_.add_once(Rule::MimeMalformed, boundary->bytes,
                               "White space stands beside the = of the boundary parameter");

        const Multipart multipart =
            split_multipart(content.bytes, type.value("boundary"), content.cut, findings_);
        const bool cut = content.cut && !multipart.closed;
        const auto alternative_of =
            body_.parts[index].type == "multipart/alternative" ? std::optional(index) : std::nullopt;
        for (const Bytes& entity : multipart.parts)
            if (!add_entity(entity, cut && &entity == &multipart.parts.back(), alternative_of, depth))
                return false;
        return !cut;
    }

    bool add_entity(Bytes entity, bool cut, std::optional<size_t> alternative_of, size_t depth) {
        if (body_.parts.size() > limits::kMimeParts) {
            findings_.add_once(
                Rule::LimitExceeded, entity,
                concat("More than ", limits::kMimeParts, " MIME parts; the rest are not read"));
            return false;
        }
        Part part;
        if (!take_part_headers(entity, part.headers, findings_) && cut)
            return false;
        part.content = entity;
        part.cut = cut;
        part.alternative_of = alternative_of;
        add(std::move(part), depth);
        return true;
    }

    Buffers& buffers_;
    Findings& findings_;
    Body body_;
};

} // namespace

std::string media_type(const Headers& headers) {
    return normalised_type(trim(until(headers.value(header::kContentType), ";")));
}

Body read_body(const Headers& headers, Bytes body, bool cut, Buffers& buffers, Findings& findings) {
    if (body.empty() && !cut)
        return {};
    Part whole;
    whole.headers = headers;
    whole.content = body;
    whole.cut = cut;
    return BodyReader(buffers, findings).read(std::move(whole));
}

std::optional<Content> decode(const Part& part, Buffers& buffers, Findings& findings) {
    Content content{part.content, part.cut};
    for (const Bytes name : coding_names(part.headers))
        if (!undo(name, content, buffers, findings))
            return std::nullopt;
    return content;
}

std::string peek(const Headers& headers, Bytes body) {
    constexpr size_t kPeekBytes = 2048;
    constexpr size_t kMostCodings = 4;
    std::string start(body.substr(0, kPeekBytes));
    const std::vector<Bytes> names = coding_names(headers);
    for (size_t i = 0; i < std::min(names.size(), kMostCodings); ++i)
        if (const Coding* coding = coding_called(names[i]))
            start = coding->undo(start).data.substr(0, kPeekBytes);
    return start;
}

} // namespace sipgeo::mime
