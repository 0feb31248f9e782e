// SPDX-License-Identifier: GPL-2.0-or-later
#include "report/call_table.h"

#include "base/text.h"
#include "catalogue/severities.h"

#include <glib.h>

#include <array>

namespace sipgeo::report {
namespace {

using Row = std::array<std::string, 8>;

/// One long cell shifts its own row, and does not widen the column for all.
constexpr size_t kWidestColumn = 48;
constexpr size_t kLongestCell = 200;

size_t width_of(const std::string& text) {
    size_t width = 0;
    for (const char* at = text.c_str(); *at != '\0'; at = g_utf8_find_next_char(at, nullptr)) {
        const gunichar c = g_utf8_get_char(at);
        width += g_unichar_iszerowidth(c) != FALSE ? 0 : g_unichar_iswide(c) != FALSE ? 2 : 1;
    }
    return width;
}

Row row_of(const CallRow& call) {
    const unsigned status = call.summary->status;
    Row row{concat(call.first_frame),
            shorten(call.summary->call_id, kLongestCell),
            "none",
            "-",
            "-",
            "-",
            status != 0 ? concat(status) : "-",
            "-"};
    if (const std::optional<Headline>& headline = call.headline) {
        row[2] = headline->location;
        row[3] = shorten(headline->source, kLongestCell);
        row[4] = name(headline->trust);
        row[5] = name(headline->validity);
    }
    if (const std::optional<Rule> worst = call.summary->worst)
        row[7] = concat(name(reported_severity(*worst)), ": ", info(*worst).name);
    return row;
}

} // namespace

void write_call_table(const Calls& calls, Bytes filter, const Sink& sink) {
    std::vector<Row> rows{
        {"Frame", "Call-ID", "Best location", "Source", "Trust", "Validity", "Status", "Worst finding"}};
    for (const CallRow& call : calls.all())
        if (call.listed)
            rows.push_back(row_of(call));

    std::array<size_t, std::tuple_size_v<Row>> widths{};
    for (const Row& row : rows)
        for (size_t i = 0; i < row.size(); ++i)
            widths.at(i) = std::max(widths.at(i), std::min(width_of(row.at(i)), kWidestColumn));

    const std::string rule = concat(std::string(80, '='), "\n");
    sink(concat(rule, "SIP Location Calls: ", rows.size() - 1, "\n",
                filter.empty() ? "" : concat("Filter: ", filter, "\n")));
    for (const Row& row : rows) {
        std::string line;
        for (size_t i = 0; i + 1 < row.size(); ++i)
            line +=
                row.at(i) + std::string(widths.at(i) - std::min(widths.at(i), width_of(row.at(i))) + 2, ' ');
        sink(concat(line, row.back(), "\n"));
    }
    sink(rule);
}

} // namespace sipgeo::report
