// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/multipart.h"

#include "base/text.h"
#include "mime/params.h"

namespace sipgeo::mime {
namespace {

constexpr Bytes kDashes = "--";

size_t indent_of(Bytes line) {
    return leading(line, is_space).size();
}

bool is_header_line(Bytes line) {
    return contains(line, ':') && is_token(trim(line.substr(0, line.find(':'))));
}

bool is_content_header(Bytes line) {
    return istarts_with(trim_start(line), "Content-") && is_header_line(line);
}

bool starts_document(Bytes text) {
    return text.starts_with("<?") || text.starts_with("<!") ||
           (text.starts_with('<') && until(text, " \t>").ends_with("presence"));
}

/// Indentation alone does not make a folded line: some senders indent the whole body.
bool continues(Bytes header, Bytes line) {
    const Bytes text = trim(line);
    if (indent_of(line) == 0 || text.empty() || is_content_header(line))
        return false;
    return contains(":;,", trim(header).back()) || text.starts_with(';') ||
           (indent_of(line) > indent_of(header) && !starts_document(text));
}

Bytes peek_line(Bytes rest) {
    return take_line(rest);
}

Bytes without_last_line_end(Bytes text) {
    if (text.ends_with('\n'))
        text.remove_suffix(1);
    if (text.ends_with('\r'))
        text.remove_suffix(1);
    return text;
}

/// Passes over the lines that cannot be a boundary, which are nearly all.
Bytes take_line_with_dashes(Bytes& rest) {
    size_t start = std::min(rest.find(kDashes), rest.size());
    while (start > 0 && !contains("\r\n", rest[start - 1]))
        --start;
    rest.remove_prefix(start);
    return take_line(rest);
}

Multipart split_at(Bytes body, Bytes boundary, Findings& findings) {
    Multipart result;
    for (Bytes rest = body; !rest.empty() && !result.closed;) {
        const Bytes line = take_line_with_dashes(rest);
        const Bytes text = trim(line);
        if (!text.starts_with(kDashes) || !text.substr(kDashes.size()).starts_with(boundary))
            continue;
        const Bytes tail = text.substr(kDashes.size() + boundary.size());
        if (!tail.empty() && tail != kDashes)
            continue;
        if (indent_of(line) > 0)
            findings.add_once(Rule::MimeMalformed, line, "Boundary lines are indented");
        if (!result.parts.empty())
            result.parts.back() = without_last_line_end(before(result.parts.back(), line));
        result.closed = tail == kDashes;
        if (!result.closed)
            result.parts.push_back(rest);
    }
    return result;
}

Bytes first_boundary_in(Bytes body) {
    while (!body.empty()) {
        const Bytes line = trim(take_line(body));
        if (line.starts_with(kDashes) && is_content_header(peek_line(body)))
            return line.substr(kDashes.size());
    }
    return {};
}

} // namespace

Multipart split_multipart(Bytes body, Bytes boundary, bool cut, Findings& findings) {
    Multipart result = boundary.empty() ? Multipart() : split_at(body, boundary, findings);
    if (result.parts.empty()) {
        const Bytes used = first_boundary_in(body);
        if (!used.empty()) {
            findings.add(Rule::MimeMalformed, used,
                         concat("The boundary in use is ", quote(used), ", but Content-Type names ",
                                boundary.empty() ? "none" : quote(boundary)));
            result = split_at(body, used, findings);
        }
    }
    if (cut || result.closed || trim(body).empty())
        return result;

    if (result.parts.empty()) {
        findings.add(Rule::MimeMalformed, body, "The multipart body has no boundary line; read as one part");
        result.parts.push_back(body);
    } else {
        findings.add_once(Rule::MimeMalformed, result.parts.back(), "The closing boundary is missing");
        if (trim(result.parts.back()).empty())
            result.parts.pop_back();
    }
    return result;
}

bool take_part_headers(Bytes& rest, Headers& headers, Findings& findings) {
    const Bytes first_text = indent_of(rest) > 0 ? peek_line(trim_start(rest)) : Bytes();
    if (is_content_header(first_text) && trim(peek_line(rest)).empty()) {
        findings.add_once(Rule::MimeMalformed, first_text,
                          "A blank line stands between a boundary and the part's headers");
        rest = trim_start(rest);
    }
    while (!rest.empty()) {
        const Bytes start = rest;
        Bytes header = take_line(rest);
        const bool has_line_end = header.size() < start.size();
        if (trim(header).empty())
            return has_line_end;
        if (!is_header_line(header)) {
            if (!has_line_end && !trim_start(header).starts_with('<'))
                return false;
            findings.add_once(Rule::MimeMalformed, header, "No blank line follows a part's headers");
            rest = start;
            return true;
        }
        if (indent_of(header) > 0 && !findings.has(Rule::MimeMalformed))
            findings.add(Rule::MimeMalformed, header, "A part's headers are indented");
        while (indent_of(rest) > 0 && continues(header, peek_line(rest)))
            header = through(header, take_line(rest));
        headers.add(header, header.size() == start.size());
    }
    return false;
}

} // namespace sipgeo::mime
