// SPDX-License-Identifier: GPL-2.0-or-later
//
// Prints docs/fields.md or docs/findings.md from the tables that the plugin registers.
#include "base/text.h"
#include "catalogue/fields.h"

#include <iostream>

namespace sipgeo {
namespace {

constexpr Bytes kFieldsIntroduction = R"(# Fields

<!-- ./dev docs writes this page from plugin/catalogue/fields/. -->

The names and types are stable. Numbers are in degrees, metres and m/s, and verdicts are lower-case words
([trust.md](trust.md) defines them). A field that was read highlights its own bytes; one that was worked out
is in square brackets. Only those marked "forward" can differ between one pass and two (`-2`).

Control characters, marks that reorder text and bytes that are not UTF-8 appear as `\xNN`.
)";

constexpr Bytes kFindingsIntroduction = R"(# Findings

<!-- ./dev docs writes this page from plugin/catalogue/rules/. -->

Each finding is an expert-info field on the bytes at fault. `-Y sipgeo.expert.cid_dangling` selects the
frames that have one, and `-e sipgeo.finding` lists a frame's findings by their short names.

| Severity | Meaning |
|---|---|
| Error | The location is lost or wrong; or a MUST about trust or routing is broken |
| Warning | The location was recovered, but a strict receiver may reject or misread it; or it is in doubt, or untrusted |
| Note | A deviation that receivers commonly accept, or a hint |
| Chat | True of most healthy calls. It colours nothing, and is never a call's worst finding |
)";

Bytes type_name(FieldType type) {
    using enum FieldType;
    switch (type) {
    case Protocol:
        return "protocol";
    case Branch:
        return "label";
    case String:
    case Url:
        return "string";
    case Double:
        return "double";
    case Uint:
    case Uint64:
    case Status:
    case ErrorCode:
        return "integer";
    case Bool:
        return "boolean";
    case FrameNumber:
    case Request:
    case Response:
        return "frame";
    case AbsoluteTime:
        return "time";
    case RelativeTime:
        return "duration";
    }
    return {};
}

std::string row(std::initializer_list<Bytes> cells) {
    std::string line = "|";
    for (const Bytes cell : cells) {
        line += ' ';
        for (const char c : cell)
            line += c == '<' ? "\\<" : std::string(1, c);
        line += " |";
    }
    return line + "\n";
}

std::string field_row(Field field) {
    const FieldInfo& about = info(field);
    const Bytes unit = trim(about.unit);
    return row({concat("`", about.name, "`"), concat(type_name(about.type), unit.empty() ? "" : ", ", unit),
                about.label, about.description});
}

std::string finding_row(Rule rule) {
    const RuleInfo& about = info(rule);
    return row(
        {concat("`", about.field, "`"), name(about.severity), about.meaning, about.source, about.repair});
}

void print_fields() {
    std::cout << kFieldsIntroduction;
#define SECTION(title) std::cout << "\n## " title "\n\n| Field | Type | Label | Notes |\n|---|---|---|---|\n";
#define FIELD(id, ...) std::cout << field_row(Field::id);
#include "catalogue/fields.def"
}

void print_findings() {
    std::cout << kFindingsIntroduction;
#define SECTION(title)                                                                                       \
    std::cout << "\n## " title                                                                               \
                 "\n\n| Finding | Severity | Meaning | Source | Usual repair |\n|---|---|---|---|---|\n";
#define RULE(id, ...) std::cout << finding_row(Rule::id);
#include "catalogue/rules.def"
}

} // namespace
} // namespace sipgeo

int main(int argc, char** argv) {
    const std::string_view page = argc == 2 ? argv[1] : "";
    if (page == "fields")
        sipgeo::print_fields();
    else if (page == "findings")
        sipgeo::print_findings();
    else
        std::cerr << "usage: reference fields|findings\n";
    return page == "fields" || page == "findings" ? 0 : 2;
}
