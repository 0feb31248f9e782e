// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/location_error.h"

#include "base/number.h"
#include "base/text.h"

namespace sipgeo::sip {
namespace {

constexpr size_t kCodeDigits = 3;

std::optional<Sent<unsigned>> read_code(Bytes digits) {
    if (digits.size() > kCodeDigits || !made_of(digits, is_digit))
        return std::nullopt;
    return Sent<unsigned>{static_cast<unsigned>(parse_unsigned(digits).value_or(0)), digits};
}

Text read_text(Bytes value) {
    return {mime::unquote(value), mime::strip_quotes(value)};
}

/// `phrase` is what stands between the code and the first semicolon.
Dialect dialect_of(const mime::Parameterised& item, Bytes phrase, unsigned code) {
    const auto names_node = [](Bytes text) {
        return is_any_of(mime::Param(text).name, {"node", "inserter"});
    };
    const auto quoted_whole = [&](const mime::Param& param) {
        return mime::is_quoted(param.bytes) && names_node(mime::strip_quotes(param.bytes));
    };
    const auto names_node_plainly = [&](const mime::Param& param) { return names_node(param.bytes); };
    const auto is_bare_host = [](const mime::Param& param) {
        return param.name == param.bytes && mime::is_token(param.name);
    };

    const bool has_node = std::ranges::any_of(item.params, names_node_plainly);
    const bool host_then_text = contains(phrase, '"') && mime::is_token(trim(until(phrase, "\"")));
    if (code < kCannotProcess &&
        (has_node || host_then_text || std::ranges::any_of(item.params, is_bare_host)))
        return Dialect::Draft08;
    if (std::ranges::any_of(item.params, quoted_whole))
        return Dialect::Draft09;
    if (!has_node)
        return Dialect::Rfc;
    return code % 100 == 0 ? Dialect::Draft13 : Dialect::Draft09;
}

void report_draft(const LocationError& error, Bytes form, Findings& findings) {
    const Bytes meaning = error.code ? error_meaning(error.dialect, error.code->value) : Bytes();
    findings.add(Rule::LegacySyntax, error.bytes,
                 concat("Draft ", form, meaning.empty() ? "" : concat(", meaning \"", meaning, "\""),
                        "; the RFC form is Geolocation-Error: N;code=\"text\", with its own codes"));
}

void check_code(const Sent<unsigned>& code, Findings& findings) {
    const std::string fallback = concat("; handled as ", effective_code(code.value));
    if (code.bytes.size() < kCodeDigits)
        findings.add(Rule::ErrCodeShort, code.bytes,
                     concat("Error code ", code.bytes, " has fewer than three digits", fallback));
    else if (error_meaning(Dialect::Rfc, code.value).empty())
        findings.add(Rule::ErrCodeUnknown, code.bytes,
                     concat("Error code ", code.bytes, " is not registered", fallback));
}

void check_text(const LocationError& error, const mime::Parameterised& item, Bytes phrase,
                Findings& findings) {
    const mime::Param* text = item.find("code");
    const auto is_text = [](const mime::Param& param) { return iequals(param.name, "code"); };
    const auto malformed = std::ranges::find_if(
        error.other_params, [](const mime::Param& param) { return !param.well_formed(); });

    if (mime::is_quoted(phrase))
        report_draft(error, "error with bare quoted text", findings);
    else if (!phrase.empty() || malformed != error.other_params.end())
        findings.add(Rule::ErrSyntax, error.bytes,
                     concat(quote(error.bytes), " is not a code followed by ;parameters"));
    else if (text == nullptr)
        findings.add(Rule::ErrTextMissing, error.bytes,
                     error.text ? R"(The error's text is in reason=; receivers look for code="text")" : "");
    else if (std::ranges::count_if(item.params, is_text) > 1)
        findings.add(Rule::ErrTextMultiple, error.bytes);
    else if (!mime::is_quoted(text->value))
        findings.add(Rule::ErrTextUnquoted, text->bytes,
                     concat("The error text ", quote(text->value), " is not in quotes"));
}

LocationError read_error(Bytes bytes, Findings& findings) {
    const mime::Parameterised item(bytes);
    const Bytes digits = leading(item.head, is_digit);
    const Bytes phrase = trim(after(item.head, digits));
    LocationError error;
    error.bytes = bytes;
    // In "1e2" or "100x" the digits are not a code.
    if (phrase.empty() || phrase.data() != digits.data() + digits.size() || phrase.starts_with('"'))
        error.code = read_code(digits);

    const mime::Param* text = item.find("code") != nullptr ? item.find("code") : item.find("reason");
    if (text != nullptr)
        error.text = read_text(text->value);
    else if (!phrase.empty())
        error.text = read_text(phrase.ends_with('"') ? phrase.substr(phrase.find('"')) : phrase);
    for (const mime::Param& param : item.params)
        if (&param != text)
            error.other_params.push_back(param);

    if (!error.code) {
        findings.add(Rule::ErrSyntax, bytes,
                     concat(quote(bytes), " does not start with a code of up to three digits"));
        return error;
    }
    error.dialect = dialect_of(item, phrase, error.code->value);
    if (error.dialect == Dialect::Rfc) {
        check_code(*error.code, findings);
        check_text(error, item, phrase, findings);
    } else {
        report_draft(error, concat("error ", error.code->value), findings);
    }
    return error;
}

std::optional<LocationError> read_reason(Bytes bytes) {
    const mime::Parameterised item(bytes);
    if (!iequals(item.head, "Geolocation"))
        return std::nullopt;
    const mime::Param* text = item.find("text");
    return LocationError{bytes,
                         read_code(item.value("cause")),
                         text != nullptr ? std::optional(read_text(text->value)) : std::nullopt,
                         {},
                         Dialect::Draft04};
}

std::optional<LocationError> read_warning(Bytes bytes) {
    const auto code = read_code(leading(bytes, is_digit));
    if (!code || code->value < 700 || code->value > 740)
        return std::nullopt;
    const Bytes text = after(bytes, until(bytes, "\""));
    return LocationError{
        bytes, code, text.empty() ? std::nullopt : std::optional(read_text(text)), {}, Dialect::Draft07};
}

std::vector<Bytes> list_items(const mime::Headers& headers, const mime::HeaderName& name) {
    std::vector<Bytes> items;
    for (const mime::Header* header : headers.all(name))
        if (!header->cut)
            for (const Bytes item : mime::split_list(header->value, ',')) {
                // A phrase without quotes may have commas of its own.
                const bool goes_on = name.full == header::kGeolocationError.full &&
                                     item.data() != header->value.data() && !item.empty() &&
                                     !is_digit(item.front());
                if (goes_on)
                    items.back() = through(items.back(), item);
                else
                    items.push_back(item);
            }
    return items;
}

} // namespace

std::vector<LocationError> read_location_errors(const Message& message, Findings& findings) {
    std::vector<LocationError> errors;
    for (const Bytes item : list_items(message.headers, header::kGeolocationError)) {
        errors.push_back(read_error(item, findings));
        // The drafts allowed a list.
        if (errors.size() > 1 && errors.back().dialect == Dialect::Rfc)
            findings.add_once(Rule::ErrMultiple, item);
    }
    if (message.is_request())
        return errors;

    const auto read_draft_header = [&](const mime::HeaderName& name, auto read, Bytes form) {
        for (const Bytes item : list_items(message.headers, name)) {
            if (std::optional<LocationError> error = read(item)) {
                report_draft(*error, form, findings);
                errors.push_back(std::move(*error));
            }
        }
    };
    read_draft_header(header::kReason, read_reason, "Reason: Geolocation");
    if (message.status.value == kBadLocationInformation)
        read_draft_header(header::kWarning, read_warning, "Warning code");
    return errors;
}

} // namespace sipgeo::sip
