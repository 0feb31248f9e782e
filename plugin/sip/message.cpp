// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/message.h"

#include "base/number.h"
#include "base/text.h"
#include "mime/params.h"

namespace sipgeo::sip {
namespace {

constexpr Bytes kVersion = "SIP/2.0";

Bytes first_word(Bytes text) {
    return leading(trim_start(text), [](char c) { return !is_space(c); });
}

bool read_start_line(Bytes line, Message& message) {
    const Bytes first = first_word(line);
    const Bytes second = first_word(after(line, first));
    message.start_line = line;
    if (istarts_with(first, "SIP/")) {
        message.status = {static_cast<unsigned>(parse_unsigned(second).value_or(0)), second};
        return second.size() == 3 && message.status.value != 0;
    }
    message.method = first;
    message.request_uri = second;
    const Bytes trimmed = trim(line);
    return mime::is_token(first) && trimmed.size() > first.size() + kVersion.size() &&
           istarts_with(trimmed.substr(trimmed.size() - kVersion.size()), "SIP/");
}

/// What follows a body before the next message, if any, begins.
Bytes surplus(Bytes rest) {
    Message next;
    for (Bytes lines = rest; !lines.empty();) {
        const Bytes line = take_line(lines);
        if (read_start_line(line, next))
            return before(rest, line);
    }
    return rest;
}

/// A stream's next message may be cut anywhere, even inside its first line.
bool could_start_message(Bytes text) {
    text = trim_start(text);
    const Bytes method = leading(text, [](char c) { return c >= 'A' && c <= 'Z'; });
    const Bytes rest = after(text, method);
    return !method.empty() && (rest.empty() || contains(" /", rest.front())) && !contains(text, '\n');
}

void frame_body(const Payload& payload, Bytes rest, Message& message, Findings& findings) {
    const mime::Header* header = message.headers.first(header::kContentLength);
    const std::optional<uint64_t> declared = header != nullptr ? parse_unsigned(header->value) : std::nullopt;
    const size_t length = declared.value_or(0);

    if (length > rest.size()) {
        message.body = rest;
        message.extent = payload.uncaptured > 0 || payload.may_continue ? Extent::BodyCut : Extent::BodyShort;
        if (message.extent == Extent::BodyCut)
            findings.add(Rule::Truncated, header->line,
                         concat("The capture holds ", rest.size(), " of the body's ", length, " bytes"));
        else
            findings.add(
                Rule::ContentLength, header->line,
                concat("Content-Length is ", length, ", but the body has only ", rest.size(), " bytes"));
        return;
    }

    const Bytes extra = surplus(rest.substr(length));
    const bool is_padding = extra.find_first_not_of(Bytes(" \t\r\n\0", 5)) == Bytes::npos;
    message.body = rest.substr(0, length);
    if (declared && (is_padding || (payload.may_continue && could_start_message(extra))))
        return;

    message.body = through(message.body, extra);
    if (payload.uncaptured > 0 && message.body.size() == rest.size()) {
        message.extent = Extent::BodyCut;
        findings.add(Rule::Truncated, message.body, "The capture ends inside the body");
    }
    if (header != nullptr)
        findings.add(Rule::ContentLength, header->line,
                     concat("Content-Length is ", quote(header->value), ", but ", message.body.size(),
                            " bytes follow; all of them are read"));
}

/// The reader for text has found the body's end already, and whether any of it is missing.
void frame_pasted_body(const Payload& payload, Bytes rest, Message& message, Findings& findings) {
    message.body = rest;
    if (payload.uncaptured == 0)
        return;
    message.extent = Extent::BodyCut;
    findings.add(Rule::Truncated, through(message.start_line, rest),
                 "The text does not hold all of the body");
}

/// "SIP / 2.0 / UDP host : port" may have white space around each separator.
Bytes sent_by(Bytes head) {
    const Bytes from_transport = past(past(head, '/'), '/');
    return trim(after(from_transport, first_word(from_transport)));
}

Bytes tag_of(Bytes name_addr) {
    // Without quotes, nothing before the closing bracket needs a look.
    const size_t bracket = contains(name_addr, '"') ? Bytes::npos : name_addr.find('>');
    for (mime::ListReader list(name_addr.substr(bracket + 1), ';');
         const std::optional<Bytes> item = list.next();)
        if (!item->empty())
            if (const mime::Param param(*item); iequals(param.name, "tag"))
                return mime::strip_quotes(param.value);
    return {};
}

Via read_via(Bytes bytes) {
    mime::ListReader list(bytes, ';');
    Via via{bytes, sent_by(list.next().value_or(bytes)), {}, {}};
    while (const std::optional<Bytes> item = list.next()) {
        const mime::Param param(*item);
        if (iequals(param.name, "branch"))
            via.branch = mime::strip_quotes(param.value);
        else if (iequals(param.name, "received-realm"))
            via.received_realm = mime::strip_quotes(param.value);
    }
    return via;
}

void read_cseq(Message& message) {
    const Bytes cseq = message.headers.value(header::kCSeq);
    const Bytes number = leading(cseq, is_digit);
    message.cseq = parse_unsigned(number).value_or(0);
    if (!message.is_request())
        message.method = trim(after(cseq, number));
}

} // namespace

bool Message::method_carries_location() const {
    return is_any_of(method, {"INVITE", "REGISTER", "OPTIONS", "BYE", "UPDATE", "INFO", "MESSAGE", "REFER",
                              "SUBSCRIBE", "NOTIFY", "PUBLISH"});
}

std::optional<Message> read_message(const Payload& payload, Findings& findings) {
    Message message;
    Bytes rest = payload.bytes;
    if (!read_start_line(take_line(rest), message))
        return std::nullopt;

    if (mime::take_headers(rest, message.headers)) {
        (payload.pasted ? frame_pasted_body : frame_body)(payload, rest, message, findings);
    } else {
        message.body = rest;
        message.extent = Extent::HeadersCut;
        findings.add(Rule::Truncated, payload.bytes, "The captured bytes end before the headers do");
    }
    message.bytes = through(message.start_line, message.body);
    read_cseq(message);
    return message;
}

void read_identity(Message& message) {
    const mime::Headers& headers = message.headers;
    message.call_id = headers.value(header::kCallId);
    message.from_tag = tag_of(headers.value(header::kFrom));
    message.to_tag = tag_of(headers.value(header::kTo));
    for (const mime::Header* header : headers.all(header::kVia))
        for (mime::ListReader list(header->value, ',');
             const std::optional<Bytes> item = header->cut ? std::nullopt : list.next();)
            message.vias.push_back(read_via(*item));
}

} // namespace sipgeo::sip
